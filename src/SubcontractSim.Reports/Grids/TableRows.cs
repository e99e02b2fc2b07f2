using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Grids;

/// <summary>
/// The points that a table shows. If there are too many, it keeps some steps of each axis and all their combinations.
/// So rows can be compared one axis at a time, and the best point is always among them.
/// </summary>
/// <param name="Note">Says what was left out, if anything.</param>
internal sealed record TableRows(IReadOnlyList<PointResults> Points, string? Note)
{
    // The mixes of this many types have no order along which even spacing means anything.
    private const int MinSharesWithoutOrder = 3;

    public static TableRows Choose(StudyLayout layout, int maxRows)
    {
        var all = layout.Results.Points;
        if (all.Count <= maxRows)
        {
            return new TableRows(all, Note: null);
        }

        var keptSteps = ShareOutRows(layout, maxRows).Select((count, axis) => KeptSteps(layout, axis, count)).ToList();
        var points = all.Where(IsKept).ToList();
        var note = $"These are {points.Count} of the {Count(all.Count)} points. summary.csv has all.";
        return new TableRows(points, note);

        bool IsKept(PointResults point) =>
            layout.StepsOf(point).Index().All(step => keptSteps[step.Index].Contains(step.Item));
    }

    /// <summary>How many steps each axis keeps. The axes gain one in turn, for as long as the rows fit.</summary>
    private static int[] ShareOutRows(StudyLayout layout, int maxRows)
    {
        var axes = layout.Results.Study.Axes;
        var counts = Enumerable.Repeat(1, axes.Count).ToArray();
        var rows = 1;
        var rowsBefore = 0;
        while (rows > rowsBefore)
        {
            rowsBefore = rows;
            foreach (var axis in layout.VariedAxes)
            {
                var rowsWithOneMore = rows / counts[axis] * (counts[axis] + 1);
                if (counts[axis] < axes[axis].Steps.Count && rowsWithOneMore <= maxRows)
                {
                    counts[axis]++;
                    rows = rowsWithOneMore;
                }
            }
        }

        return counts;
    }

    private static HashSet<int> KeptSteps(StudyLayout layout, int axisIndex, int count)
    {
        var axis = layout.Results.Study.Axes[axisIndex];
        var bestStep = layout.StepsOf(layout.BestPoint)[axisIndex];
        if (!IsUnorderedMix(axis))
        {
            return [.. Thinning.PositionsThrough(bestStep, axis.Steps.Count, count)];
        }

        var slice = layout.SliceThroughBest(axisIndex);
        var leading = Enumerable.Range(0, axis.Steps.Count).OrderBy(step => step != bestStep).ThenBy(Shortfall);
        return [.. leading.Take(count)];

        (Standing, double) Shortfall(int step)
        {
            var point = slice.Points[step];
            return (layout.StandingOf(point), layout.Lead(layout.BestPoint, point).Mean ?? double.MaxValue);
        }
    }

    public static bool IsUnorderedMix(Axis axis) =>
        axis.Paths.Count(path => path.EndsWith(".share", StringComparison.OrdinalIgnoreCase)) >= MinSharesWithoutOrder;
}
