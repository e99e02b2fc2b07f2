using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Studies.Analysis;

/// <summary>A point whose optimum may be above the payoff that was found at the best point.</summary>
/// <param name="Lead">The best point's mean lead over it, on the draws that they share.</param>
/// <param name="Gap">Its mean distance to the upper bound on those draws, which exceeds the lead.</param>
public sealed record CloseRival(PointResults Point, double Lead, double Gap);

/// <summary>
/// Weighs what a policy may have left unearned against the best point's leads. The optimum lies between a run's payoff
/// and its bound, so a point can overtake the best one only if its own gap exceeds the lead.
/// </summary>
/// <param name="policy">The policy's index in the study.</param>
public sealed class BoundGaps(StudyResults results, int policy)
{
    /// <summary>The mean distance from the payoff to the bound. It is 0 if every run is optimal.</summary>
    public double MeanGap(PointResults point)
    {
        // No policy can earn what hindsight could, so the distance to that bound is nothing left unearned.
        if (!results.Study.ScopeAt(point.Point).HasOptimum)
        {
            return 0;
        }

        var metrics = point.Policies[policy].Metrics;
        var bound = metrics[RunFigures.UpperBound.Name].Estimate.Mean;
        var gap = (bound - metrics[results.Study.Objective].Estimate.Mean) ?? 0;
        return gap > Tolerance.Optimal * bound ? gap : 0;
    }

    /// <summary>The points that could overtake the best one, the closest to it first.</summary>
    public IReadOnlyList<CloseRival> CloseRivals(PointResults best, PointComparison comparison)
    {
        var bestPayoffs = comparison.HaveSameDraws ? null : results.Values(best, policy);
        var closeRivals = new List<CloseRival>();
        foreach (var rival in comparison.Rivals)
        {
            var point = rival.Point;
            if (rival.Lead.Mean is not { } lead || MeanGap(point) == 0 || results.Markets.AreSame(point, best))
            {
                continue;
            }

            var gap = bestPayoffs is null ? MeanGap(point) : MeanGapOnSharedDraws(point, bestPayoffs);
            if (gap > Math.Max(lead, 0))
            {
                closeRivals.Add(new CloseRival(point, lead, gap));
            }
        }

        return [.. closeRivals.OrderBy(close => close.Lead)];
    }

    private double MeanGapOnSharedDraws(PointResults point, double?[] otherPayoffs)
    {
        var boundIndex = results.Study.Metrics.IndexOf(RunFigures.UpperBound.Name);
        var objectiveIndex = results.Study.Metrics.IndexOf(results.Study.Objective);
        var gaps = results
            .Trials(point)
            .Where(result => otherPayoffs.ElementAtOrDefault(result.Trial.Replication - 1) is not null)
            .Select(result =>
                result.Runs[policy].MetricValue(boundIndex) - result.Runs[policy].MetricValue(objectiveIndex)
            );
        return gaps.Average() ?? 0;
    }
}
