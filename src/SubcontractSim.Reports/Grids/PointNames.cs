using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Grids;

/// <summary>
/// Names points in the findings that follow the answer. With many axes, the answer has given the best point in full, so
/// a point near it is named by what differs, and any other by its number.
/// </summary>
internal static class PointNames
{
    private const int MaxPointsNamed = 3;
    private const int MaxAxesNamed = 3;

    public static bool AreShortened(StudyLayout layout) => layout.VariedAxes.Count > MaxAxesNamed;

    public static string Name(StudyLayout layout, PointResults point) => List(layout, [point]);

    /// <summary>Such as "seed = 1; seed = 2; seed = 3; and 4 more points".</summary>
    public static string List(StudyLayout layout, IReadOnlyList<PointResults> points)
    {
        var named = NameAll(layout, [.. points.Take(MaxPointsNamed)]);
        var unnamed = points.Count - MaxPointsNamed;
        return unnamed > 0 ? $"{named}; and {Count(unnamed, "more point")}" : named;
    }

    /// <summary>Such as " at seed = 1; seed = 2", with its leading space. Empty if the study has one point.</summary>
    public static string At(StudyLayout layout, IReadOnlyList<PointResults> points)
    {
        var total = layout.Results.Points.Count;
        if (total == 1)
        {
            return "";
        }

        return points.Count == total ? " at every point" : $" at {List(layout, points)}";
    }

    /// <summary>Such as "from 20% (at size = 3) to 67% (tied at size = 20; size = 30)", or "20%".</summary>
    public static string ShareRange(StudyLayout layout, PointRange range) =>
        Range(layout, range, share => Rounded.Percent(share));

    public static string Range(StudyLayout layout, PointRange range, Func<double, string> write)
    {
        var least = write(range.Least.Value);
        var greatest = write(range.Greatest.Value);
        return least == greatest
            ? least
            : $"from {least} ({Where(range.Least)}) to {greatest} ({Where(range.Greatest)})";

        string Where(RangeEnd end) => $"{(end.Points.Count > 1 ? "tied at" : "at")} {List(layout, end.Points)}";
    }

    /// <summary>Names a slice through the best point, given its title. Empty if no other axis is varied.</summary>
    public static string BestSlice(StudyLayout layout, string title) =>
        AreShortened(layout) ? "the best point's other settings" : title;

    /// <summary>The settings of a point that differ from another's.</summary>
    public static string Changes(StudyLayout layout, PointResults point, PointResults other) =>
        layout.Describe(point, leftOut: [.. layout.VariedAxes.Except(ChangedAxes(layout, point, other))]);

    private static string NameAll(StudyLayout layout, List<PointResults> points)
    {
        if (!AreShortened(layout))
        {
            return string.Join("; ", points.Select(point => layout.Describe(point)));
        }

        var best = layout.BestPoint;
        if (points is [var only] && only.Point == best.Point)
        {
            return "the best point";
        }

        if (points.All(point => ChangedAxes(layout, point, best).Count is > 0 and <= MaxAxesNamed))
        {
            var changes = string.Join("; ", points.Select(point => Changes(layout, point, best)));
            return $"{changes}, the rest as at the best point";
        }

        // The CSV files have no thousands separator.
        var numbers = Prose.List([.. points.Select(point => $"{point.Point}")]);
        return points.Count == 1 ? $"point {numbers} of summary.csv" : $"points {numbers} of summary.csv";
    }

    private static List<int> ChangedAxes(StudyLayout layout, PointResults point, PointResults other)
    {
        var steps = layout.StepsOf(point);
        var otherSteps = layout.StepsOf(other);
        return [.. layout.VariedAxes.Where(axis => steps[axis] != otherSteps[axis])];
    }
}
