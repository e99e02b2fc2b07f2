using System.Globalization;
using OxyPlot.Axes;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>The text at a tick of a number axis.</summary>
internal static class TickLabel
{
    // Ticks are sums of steps, so the one at 0 may be off by this share of a step.
    private const double RoundingError = 1e-9;

    private const double MinWithExponent = 1e7;
    private const double MaxWithExponent = 1e-4;
    private const int Digits = 8;

    public static string Format(double value, Axis axis)
    {
        if (IsZero(value, axis))
        {
            return "0";
        }

        // All the ticks of an axis are written in one way.
        var greatest = Math.Max(Math.Abs(axis.ActualMinimum), Math.Abs(axis.ActualMaximum));
        var finest = axis is LinearAxis ? axis.ActualMajorStep : axis.ActualMinimum;
        if (greatest >= MinWithExponent || (finest < MaxWithExponent && greatest < 1))
        {
            return value.ToString("0.#####e0", CultureInfo.InvariantCulture);
        }

        return Rounded.Number(value, Digits);
    }

    public static string Percent(double share, Axis axis) =>
        IsZero(share, axis) ? "0%" : $"{Rounded.Number(100 * share, Digits)}%";

    private static bool IsZero(double value, Axis axis) =>
        axis is LinearAxis && Math.Abs(value) < RoundingError * axis.ActualMajorStep;
}
