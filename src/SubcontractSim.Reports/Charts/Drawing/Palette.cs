using OxyPlot;
using SubcontractSim.Market;
using SubcontractSim.Reports.Grids;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>
/// Okabe and Ito's colours, which readers with colour blindness can tell apart. A built-in policy has the same colour
/// on every page. Policies and types take the colours in different orders, so that the first few of each
/// share none.
/// </summary>
internal static class Palette
{
    private static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    private static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    private static readonly OxyColor Purple = OxyColor.Parse("#CC79A7");
    private static readonly OxyColor Green = OxyColor.Parse("#009E73");
    private static readonly OxyColor Black = OxyColor.Parse("#000000");
    private static readonly OxyColor Yellow = OxyColor.Parse("#F0E442");
    private static readonly OxyColor SkyBlue = OxyColor.Parse("#56B4E9");
    private static readonly OxyColor Orange = OxyColor.Parse("#E69F00");

    // These five are Paul Tol's.
    private static readonly OxyColor DarkYellow = OxyColor.Parse("#666633");
    private static readonly OxyColor Wine = OxyColor.Parse("#882255");
    private static readonly OxyColor Olive = OxyColor.Parse("#999933");
    private static readonly OxyColor Teal = OxyColor.Parse("#44AA99");
    private static readonly OxyColor Indigo = OxyColor.Parse("#332288");

    // Yellow is hard to see as a line, so it comes late.
    private static readonly OxyColor[] PolicyColors = [Blue, Vermilion, Purple, Green, Black, DarkYellow, Teal];
    private static readonly OxyColor[] TypeColors = [Orange, SkyBlue, Purple, Green, Yellow, Blue, Vermilion];

    // An external policy is most often set beside exact, so the colours that resemble vermilion come late.
    private static readonly OxyColor[] ExternalColors = [Indigo, SkyBlue, Wine, Olive, Orange, Yellow];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Diamond,
        MarkerType.Triangle,
    ];

    /// <summary>The near-black of text and outlines.</summary>
    public static OxyColor Ink { get; } = OxyColor.Parse("#222222");

    public static OxyColor Grid { get; } = OxyColor.Parse("#E6E6E6");

    /// <summary>The grey of whatever has no colour of its own.</summary>
    public static OxyColor Other { get; } = OxyColor.Parse("#999999");

    /// <summary>Marks the best point. It stands out on every shade of a heat map.</summary>
    public static OxyColor Highlight => Vermilion;

    /// <summary>How many types get a colour of their own. The rest share <see cref="Other"/>.</summary>
    public static int TypeColorCount => TypeColors.Length;

    public static OxyColor TypeColor(int type) => type < TypeColorCount ? TypeColors[type] : Other;

    /// <param name="policies">All on the page. The external ones take their colours in this order, but one that hides a
    /// built-in policy takes its colour.</param>
    public static OxyColor PolicyColor(string name, IEnumerable<string> policies)
    {
        var builtIn = BuiltInPolicies.All.Select(policy => policy.Name).ToList();
        if (builtIn.Contains(name))
        {
            return PolicyColors[builtIn.IndexOf(name) % PolicyColors.Length];
        }

        var index = policies.Except(builtIn).TakeWhile(policy => policy != name).Count();
        return ExternalColors[index % ExternalColors.Length];
    }

    public static OxyColor LeadColor(StudyLayout layout) => PolicyColor(layout.LeadName, layout.Results.Study.Policies);

    /// <summary>Markers tell lines apart when they are printed in black and white.</summary>
    public static MarkerType MarkerOfSeries(int index) => Markers[index % Markers.Length];

    /// <summary>Later lines are broken, so that an equal line beneath them stays visible.</summary>
    public static LineStyle LineStyleOfSeries(int index) =>
        index switch
        {
            0 => LineStyle.Solid,
            1 => LineStyle.Dash,
            _ => LineStyle.Dot,
        };

    /// <param name="opacity">From 0, which is invisible, to 255.</param>
    public static OxyColor Faded(this OxyColor color, byte opacity) => OxyColor.FromAColor(opacity, color);
}
