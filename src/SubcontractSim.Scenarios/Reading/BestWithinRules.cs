using SubcontractSim.Input;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>What <c>best-within</c> asks of the rest of a study.</summary>
internal static class BestWithinRules
{
    /// <summary>Rejects a grid that cannot be searched. If nothing is drawn, one replication tells all.</summary>
    /// <param name="written">Where errors are reported.</param>
    public static Replications Apply(Replications replications, IReadOnlyList<Scenario> points, Value written)
    {
        if (replications.BestWithin is null)
        {
            return replications;
        }

        if (points.Count == 1)
        {
            written.Reject(
                "'best-within' chooses among points, and this study has only one. Add 'vary' or 'mix', "
                    + "or ask for a 'precision'."
            );
        }
        else if (points.Count > Limits.PointsToChooseAmong)
        {
            written.Reject(
                $"'best-within' compares every pair of points, so it takes at most "
                    + $"{Wording.Count(Limits.PointsToChooseAmong)}, and this study has {Wording.Count(points.Count)}. "
                    + $"Search a coarser grid first."
            );
        }

        var isDrawn = points.Any(point => point.IsDrawn);
        return isDrawn ? replications : replications with { Min = 1, Max = 1 };
    }
}
