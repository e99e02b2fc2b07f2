using OxyPlot;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Reports.Charts;

/// <summary>
/// Okabe and Ito's colours, which readers with colour blindness can tell apart. A policy has the same colour on every
/// page. Types take theirs from the other end, so the usual few of each never share one.
/// </summary>
internal static class Palette
{
    private static readonly OxyColor[] Colors =
    [
        .. ((string[])["#0072B2", "#D55E00", "#CC79A7", "#009E73", "#000000", "#F0E442", "#56B4E9", "#E69F00"]).Select(
            OxyColor.Parse
        ),
    ];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Diamond,
        MarkerType.Triangle,
    ];

    // Yellow is hard to see as a line, so it comes late.
    private static readonly int[] TypeOrder = [7, 6, 2, 3, 5, 0, 1];

    public static OxyColor Ink { get; } = OxyColor.Parse("#222222");

    public static OxyColor Grid { get; } = OxyColor.Parse("#E6E6E6");

    public static OxyColor Other { get; } = OxyColor.Parse("#999999");

    /// <summary>How many types get a colour of their own. The rest share <see cref="Other"/>.</summary>
    public static int Types => TypeOrder.Length;

    public static OxyColor OfType(int type) => type < Types ? Colors[TypeOrder[type]] : Other;

    public static OxyColor OfPolicy(string name) =>
        Colors[Policy.All.TakeWhile(policy => policy.Name != name).Count() % Colors.Length];

    /// <summary>Tells lines apart in black and white.</summary>
    public static MarkerType Marker(int series) => Markers[series % Markers.Length];

    /// <summary>Lets an outline show through a later one that is the same.</summary>
    public static LineStyle Dash(int series) =>
        series switch
        {
            0 => LineStyle.Solid,
            1 => LineStyle.Dash,
            _ => LineStyle.Dot,
        };

    public static OxyColor Faded(this OxyColor color, byte opacity) => OxyColor.FromAColor(opacity, color);
}
