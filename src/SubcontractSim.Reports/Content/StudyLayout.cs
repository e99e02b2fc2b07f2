using System.Globalization;
using System.Text.RegularExpressions;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Content;

/// <summary>A row of points along one axis of the grid, with the other axes held still.</summary>
/// <param name="Title">The values of the other axes. It is empty if there are none.</param>
internal sealed record Slice(string Title, IReadOnlyList<PointResults> Points);

/// <summary>Chooses how to look at a study: by which policy, along which axis, and in which slices.</summary>
internal sealed partial class StudyLayout
{
    private readonly IReadOnlyList<Axis> _axes;

    public StudyLayout(StudyResults results)
    {
        (Results, _axes) = (results, results.Study.Axes);
        Lead = results
            .Study.Policies.Index()
            .MaxBy(policy =>
                (
                    policy.Item == Policy.Exact.Name,
                    results.Points.Sum(point => point.Policies[policy.Index].Payoff.Mean ?? 0)
                )
            )
            .Index;
        Best = results.Points.MaxBy(point => point.Policies[Lead].Payoff.Mean)!;
        Varied =
        [
            .. _axes
                .Index()
                .Where(axis => axis.Item.Steps.Count > 1)
                .OrderByDescending(axis => (Numbers(axis.Item) is not null, axis.Item.Steps.Count))
                .Select(axis => axis.Index),
        ];
    }

    public StudyResults Results { get; }

    /// <summary>The policy that the findings are about: exact, or else the one that earns most.</summary>
    public int Lead { get; }

    public string LeadName => Results.Study.Policies[Lead];

    /// <summary>The point where the lead policy earns most.</summary>
    public PointResults Best { get; }

    /// <summary>The axes with more than one step, the best to plot along first.</summary>
    public IReadOnlyList<int> Varied { get; }

    /// <summary>A path without the part that all types share.</summary>
    public static string Name(string path) =>
        Printable.Escape(path.Replace("population.types.", "", StringComparison.OrdinalIgnoreCase));

    /// <summary>The values of an axis's first path, if they are all different numbers.</summary>
    public static IReadOnlyList<double>? Numbers(Axis axis)
    {
        var numbers = axis
            .Steps.Select(step =>
                double.TryParse(step[0], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : double.NaN
            )
            .ToList();
        return numbers.All(double.IsFinite) && numbers.Distinct().Count() == numbers.Count ? numbers : null;
    }

    /// <summary>
    /// A varied value, with a long fraction cut short, and a distribution as "uniform(min 1, max 9)".
    /// </summary>
    public static string Value(string text) =>
        text.Length > 20 && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? Rounded.Number(number, digits: 6)
            : Printable.Cut(
                Distribution()
                    .Replace(text, found =>
                        $"{found.Groups[1]}({found.Groups[2].Value.Replace(":", "", StringComparison.Ordinal)})"
                    ),
                80
            );

    public int[] StepsOf(PointResults point) => Axis.StepsAt(_axes, point.Point - 1);

    /// <summary>Such as "rush.share = 0.2, population.size = 20", without the axes that are left out.</summary>
    public string Describe(PointResults point, params int[] leftOut) =>
        string.Join(
            ", ",
            from axis in Varied.Except(leftOut).Order()
            from setting in _axes[axis].Paths.Zip(_axes[axis].Steps[StepsOf(point)[axis]])
            select $"{Name(setting.First)} = {Value(setting.Second)}"
        );

    /// <summary>Every slice along an axis, with its points in the order of the axis's steps.</summary>
    public IReadOnlyList<Slice> Slices(int axis) =>
        [
            .. Results
                .Points.GroupBy(point => string.Join(' ', StepsOf(point).Where((_, other) => other != axis)))
                .Select(points => new Slice(Describe(points.First(), axis), [.. points])),
        ];

    [GeneratedRegex(@"^\{(\w+): \{([^{}]*)\}\}$")]
    private static partial Regex Distribution();
}
