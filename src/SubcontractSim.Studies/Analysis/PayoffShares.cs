using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Studies.Analysis;

/// <summary>A policy's share of a reference payoff at one point.</summary>
public sealed record PointShare(PointResults Point, double Share);

/// <summary>The range, over a study's points, of the share that a policy earns of a reference payoff.</summary>
/// <param name="IsOfOptimum">
/// Whether these are mean shares of the optimum, which needs plain markets and a proof for every draw. Otherwise they
/// are the policy's mean payoff divided by the lead policy's.
/// </param>
public sealed record PayoffShares(bool IsOfOptimum, PointShare Least, PointShare Greatest)
{
    /// <summary>Measures a policy, given by its index. Null if its share is undefined at every point.</summary>
    public static PayoffShares? Measure(StudyResults results, int policy, int leadPolicy)
    {
        var isProved = results.Study.Metrics.Contains(RunFigures.ShareOfOptimum.Name) && results.AtLimit == 0;
        var isOfOptimum = isProved && !results.Study.Uses(Topic.Bidding);
        var shares = new List<PointShare>();
        foreach (var point in results.Points)
        {
            var share = isOfOptimum
                ? point.Policies[policy].Metrics[RunFigures.ShareOfOptimum.Name].Estimate.Mean
                : point.Policies[policy].Payoff.Mean / point.Policies[leadPolicy].Payoff.Mean;
            if (share is { } value && double.IsFinite(value))
            {
                shares.Add(new PointShare(point, value));
            }
        }

        if (shares.Count == 0)
        {
            return null;
        }

        var ascending = shares.OrderBy(share => share.Share).ToList();
        return new PayoffShares(isOfOptimum, Least: ascending[0], Greatest: ascending[^1]);
    }
}
