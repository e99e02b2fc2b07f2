using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Content;

/// <summary>How a study's policies compare with the lead policy, and with each other.</summary>
internal sealed class PolicyFindings(StudyLayout layout)
{
    public IEnumerable<Finding> Findings() => [.. SharesOfOtherPolicies(), .. PoliciesThatEarnAlike()];

    private IEnumerable<Finding> SharesOfOtherPolicies()
    {
        foreach (var (policy, name) in layout.Results.Study.Policies.Index())
        {
            if (policy == layout.LeadPolicyIndex)
            {
                continue;
            }

            if (PayoffShares.Measure(layout.Results, policy, layout.LeadPolicyIndex) is { } shares)
            {
                yield return new(Claim.PolicyShare, DescribeShares(name, shares));
            }
        }
    }

    private string DescribeShares(string policy, PayoffShares shares)
    {
        var reference = shares.IsOfOptimum ? "the optimum on average" : $"the mean payoff of {layout.LeadName}";
        var least = Rounded.Percent(shares.Least.Share);
        var greatest = Rounded.Percent(shares.Greatest.Share);
        if (least == greatest)
        {
            return $"{policy} earns {least} of {reference}.";
        }

        var leastAt = PointNames.Name(layout, shares.Least.Point);
        var greatestAt = PointNames.Name(layout, shares.Greatest.Point);
        return PointNames.AreShortened(layout)
            ? $"{policy} earns from {least} to {greatest} of {reference}: least at {leastAt}, and most at {greatestAt}."
            : $"{policy} earns from {least} (at {leastAt}) to {greatest} (at {greatestAt}) of {reference}.";
    }

    private IEnumerable<Finding> PoliciesThatEarnAlike()
    {
        foreach (var pair in PolicyComparison.ForEveryPair(layout.Results, layout.LeadPolicyIndex))
        {
            var names = $"{pair.Baseline} and {pair.Policy}";
            if (pair.Tied.Count > 0)
            {
                yield return new(Claim.PoliciesTie, $"{names} earn the same{At(pair.Tied)}.", pair.Tied);
            }

            if (pair.WithinNoise.Count > 0)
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
