using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Content;

/// <summary>How a study's policies compare with the lead policy, and with each other.</summary>
internal sealed class PolicyFindings(StudyLayout layout)
{
    /// <summary>It needs a proof for every draw, and bids that are the weights.</summary>
    private bool IsOptimumKnown { get; } =
        layout.Results.Study.OptimisingPolicy >= 0
        && layout.Results.AtLimit == 0
        && !layout.Results.Study.Uses(Topic.Bidding);

    public IEnumerable<Finding> Findings() => [.. SharesOfOtherPolicies(), .. PoliciesThatEarnAlike()];

    private IEnumerable<Finding> SharesOfOtherPolicies()
    {
        foreach (var (policy, name) in layout.Results.Study.Policies.Index())
        {
            if (policy == layout.LeadPolicyIndex)
            {
                continue;
            }

            if (PointRange.Measure(layout.Results.Points, point => Share(point, policy)) is { } range)
            {
                var reference = IsOptimumKnown ? "the optimum on average" : $"the mean payoff of {layout.LeadName}";
                yield return new(
                    Claim.PolicyShare,
                    $"{name} earns {PointNames.ShareRange(layout, range)} of {reference}.",
                    range.Least.Points
                );
            }
        }
    }

    private double? Share(PointResults point, int policy) =>
        IsOptimumKnown
            ? point.Policies[policy].ToCompare(RunFigures.ShareOfOptimum.Name).Mean
            : point.Policies[policy].Payoff.Mean / layout.LeadPayoff(point).Mean;

    private IEnumerable<Finding> PoliciesThatEarnAlike()
    {
        foreach (var pair in PolicyComparison.ForEveryPair(layout.Results, layout.LeadPolicyIndex))
        {
            var names = $"{pair.Baseline} and {pair.Policy}";
            if (pair.Tied.Count > 0)
            {
                yield return new(Claim.PoliciesTie, $"{names} earn the same{At(pair.Tied)}.", pair.Tied);
            }

            if (pair.WithinNoise.Count > 0 && layout.Results.HasVariance)
            {
                yield return new(
                    Claim.PoliciesWithinNoise,
                    $"The difference between {names} is within the noise{At(pair.WithinNoise)}.",
                    pair.WithinNoise
                );
            }
        }
    }

    private string At(IReadOnlyList<PointResults> points) => PointNames.At(layout, points);
}
