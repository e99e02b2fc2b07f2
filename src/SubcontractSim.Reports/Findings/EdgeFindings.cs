using SubcontractSim.Reports.Grids;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Findings;

/// <summary>Warns when the best point ends a numeric axis that could go on, and still gains on its neighbour.</summary>
internal sealed class EdgeFindings(StudyLayout layout)
{
    // Along these keys the payoff has no peak to find, or a value is only a label.
    private static readonly string[] KeysWithoutPeak =
    [
        "seed",
        "processors",
        "size",
        "count",
        "weight",
        "duration",
        "speed",
        "setup",
        "costs",
    ];

    private static readonly string[] KeysUpToOne = ["share", "shade", "correlation"];

    private bool AreProcessorsDear =>
        layout.Results.Study.Uses(Topic.Costs) && layout.Judged.Figure.Name == RunFigures.Profit.Name;

    public IEnumerable<Finding> Cautions()
    {
        foreach (var axisIndex in layout.VariedAxes)
        {
            var axis = layout.Results.Study.Axes[axisIndex];
            if (axis.IsMix || !MayHavePeak(axis) || AxisValues.NumericSteps(axis) is not { } values)
            {
                continue;
            }

            if (FindNeighbourOfEdge(axisIndex, values) is not { } neighbour)
            {
                continue;
            }

            var lead = layout.Lead(layout.BestPoint, layout.SliceThroughBest(axisIndex).Points[neighbour]);
            if ((lead.Low ?? lead.Mean) > 0 && !lead.IsNegligibleBeside(layout.LeadMean(layout.BestPoint).Mean))
            {
                yield return Describe(axisIndex, isGreatest: values[neighbour] < values[BestStep(axisIndex)]);
            }
        }
    }

    private bool MayHavePeak(Axis axis)
    {
        var path = axis.Paths[0];
        var hasCostInStep = axis
            .Paths.Skip(1)
            .Any(other => other.StartsWith("costs.", StringComparison.OrdinalIgnoreCase));
        if (hasCostInStep || (path.Equals("processors", StringComparison.OrdinalIgnoreCase) && AreProcessorsDear))
        {
            return true;
        }

        // The third part of such a path is a type's name, which may be any word.
        var parts = path.Split('.');
        var keys =
            parts is [_, _, _, _, ..] && path.StartsWith("population.", StringComparison.OrdinalIgnoreCase)
                ? parts[3..]
                : parts;
        return !keys.Intersect(KeysWithoutPeak, StringComparer.OrdinalIgnoreCase).Any();
    }

    private static double LeastValue(string key) =>
        key switch
        {
            "correlation" => -1,
            "rounds" or "processors" or "size" => 1,
            _ => 0,
        };

    private int BestStep(int axis) => layout.StepsOf(layout.BestPoint)[axis];

    /// <returns>The step beside the best one, or null unless that is an end beyond which the key has values.</returns>
    private int? FindNeighbourOfEdge(int axis, IReadOnlyList<double> values)
    {
        var key = layout.Results.Study.Axes[axis].Paths[0].Split('.')[^1].ToLowerInvariant();
        var ascending = Enumerable.Range(0, values.Count).OrderBy(step => values[step]).ToList();
        var best = BestStep(axis);
        if (best == ascending[^1])
        {
            return KeysUpToOne.Contains(key) && values[best] >= 1 ? null : ascending[^2];
        }

        return best == ascending[0] && values[best] > LeastValue(key) ? ascending[1] : null;
    }

    private Finding Describe(int axis, bool isGreatest)
    {
        var end = isGreatest ? "greatest" : "least";
        var beyond = isGreatest ? "higher" : "lower";
        return new(
            Claim.BestAtEdge,
            $"{layout.DescribeAlong(axis, layout.BestPoint)} is the {end} value that was tried, "
                + $"and the {layout.Judged.Noun} still improves there. "
                + $"A {beyond} one may be better.",
            layout.BestPoint
        );
    }
}
