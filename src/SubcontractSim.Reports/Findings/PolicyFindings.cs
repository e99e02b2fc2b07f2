using SubcontractSim.Reports.Grids;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Findings;

/// <summary>How a study's policies compare with the lead policy, and with each other.</summary>
internal sealed class PolicyFindings(StudyLayout layout)
{
    /// <summary>It needs a proof for every draw, and bids that are the weights.</summary>
    private bool IsOptimumKnown { get; } = layout.Results.IsOptimumKnown && !layout.Results.Study.Uses(Topic.Bidding);

    public IEnumerable<Finding> Findings() => [.. SharesOfOtherPolicies(), .. PoliciesThatEarnAlike()];

    private IEnumerable<Finding> SharesOfOtherPolicies()
    {
        foreach (var (policy, name) in layout.Results.Study.Policies.Index())
        {
            if (policy == layout.LeadPolicyIndex)
            {
                continue;
            }

            if (Describe(name, policy) is { } finding)
            {
                yield return finding;
            }
        }
    }

    private Finding? Describe(string name, int policy)
    {
        var points = layout.Results.Points;
        var isRatioSound =
            IsOptimumKnown
            || points.All(point => !(point.Policies[policy].Judged.Mean < 0 || layout.LeadMean(point).Mean < 0));
        if (layout.Judged.IsEarnings && isRatioSound)
        {
            var reference = IsOptimumKnown
                ? $"the optimum on average{layout.BeforeOwning}"
                : $"the {layout.Judged.Mean} of {layout.LeadName}";
            return PointRange.Measure(points, point => Share(point, policy)) is { } shares
                ? new(
                    Claim.PolicyShare,
                    $"{name} earns {PointNames.ShareRange(layout, shares)} of {reference}.",
                    shares.Least.Points
                )
                : null;
        }

        var range = PointRange.Measure(points, point =>
            point.Policies[policy].Judged.Mean - layout.LeadMean(point).Mean
        );
        if (range is null)
        {
            return null;
        }

        var difference = PointNames.Range(layout, range, layout.Judged.Amount);
        return new(
            Claim.PolicyDifference,
            $"The {layout.Judged.Mean} of {name} less that of {layout.LeadName} is {difference}."
        );
    }

    private double? Share(PointResults point, int policy) =>
        IsOptimumKnown
            ? point.Policies[policy].ToCompare(RunFigures.ShareOfOptimum.Name).Mean
            : point.Policies[policy].Judged.Mean / layout.LeadMean(point).Mean;

    private IEnumerable<Finding> PoliciesThatEarnAlike()
    {
        foreach (var pair in PolicyComparison.ForEveryPair(layout.Results, layout.LeadPolicyIndex))
        {
            var same = layout.Judged.IsEarnings ? "earn the same" : $"have the same {layout.Judged.Noun}";
            var names = $"{pair.Baseline} and {pair.Policy}";
            if (pair.Tied.Count > 0)
            {
                yield return new(Claim.PoliciesTie, $"{names} {same}{At(pair.Tied)}.", pair.Tied);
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
