using OxyPlot;
using OxyPlot.Axes;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>The scale of colours of a map of payoffs.</summary>
internal static class ColorScale
{
    public const int Shades = 32;

    /// <summary>Whether the payoffs are equal in the digits that a payoff shows.</summary>
    public static bool IsFlat(double least, double greatest) => Rounded.Payoff(least) == Rounded.Payoff(greatest);

    /// <summary>A scale needs some length, so a flat one starts at 0.</summary>
    public static LinearColorAxis Create(double least, double greatest) =>
        new()
        {
            Palette = OxyPalettes.Viridis(Shades),
            Minimum = IsFlat(least, greatest) ? Math.Min(0, 2 * least) : least,
            Maximum = least == 0 && greatest == 0 ? 1 : greatest,
        };
}
