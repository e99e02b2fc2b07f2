using System.Text.Json.Serialization;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Storage;

/// <summary>What the reports must know of a point's pricing and bidding. It is part of the store's format.</summary>
/// <param name="IsPlain">Whether every agent takes part, bids its weight and pays its bid.</param>
public sealed record PointPricing(bool IsPlain, bool IsPivotal, bool HasLearners, int Rounds)
{
    internal static PointPricing Default { get; } = new(IsPlain: true, IsPivotal: false, HasLearners: false, Rounds: 1);

    /// <summary>
    /// Whether one run's optimum or bound limits the payoff of every run on its draw. A pivotal payoff is not what the
    /// policy maximises, and learners bid differently under each policy.
    /// </summary>
    [JsonIgnore]
    public bool HasComparableShares => !IsPivotal && !HasLearners;

    internal static PointPricing From(Scenario point) =>
        new(!Topic.Bidding.AppliesTo(point), point.Terms.Pricing is Pivotal, point.HasLearners, point.Terms.Rounds);
}
