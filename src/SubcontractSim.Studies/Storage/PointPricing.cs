using System.Text.Json.Serialization;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// What the reports must know of a point's pricing, bidding and arrivals. It is part of the store's format.
/// </summary>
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

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasArrivals { get; init; }

    /// <summary>
    /// Whether a proved run of exact is the optimum of its draw. Over time it is only the best for the orders in hand.
    /// </summary>
    [JsonIgnore]
    public bool HasOptimum => HasComparableShares && !HasArrivals;

    internal static PointPricing From(Scenario point) =>
        new(!Topic.Bidding.AppliesTo(point), point.Terms.Pricing is Pivotal, point.HasLearners, point.Terms.Rounds)
        {
            HasArrivals = point.HasArrivals,
        };
}
