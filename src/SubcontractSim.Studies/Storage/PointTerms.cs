using System.Text.Json.Serialization;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Proofs;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// What the reports must know of a point's pricing, bidding and arrivals. It is part of the store's format.
/// </summary>
/// <param name="IsPlain">Whether every agent takes part, bids its weight and pays its bid.</param>
public sealed record PointTerms(bool IsPlain, bool IsPivotal, bool HasLearners, int Rounds)
{
    internal static PointTerms Default { get; } = new(IsPlain: true, IsPivotal: false, HasLearners: false, Rounds: 1);

    [JsonPropertyName("has_arrivals")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsOverTime { get; init; }

    /// <inheritdoc cref="Scenario.UsualLength"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double UsualLength { get; init; }

    /// <summary>The point's proof scope, without the flags that say which costs apply.</summary>
    internal ProofScope Scope => new(ProvedFigure, InHindsight: IsOverTime);

    private ProvedFigure ProvedFigure =>
        this switch
        {
            { IsPivotal: true } => ProvedFigure.PivotalSum,
            { HasLearners: true } => ProvedFigure.PayoffForLearntBids,
            { IsPlain: false } => ProvedFigure.PayoffForBids,
            _ => ProvedFigure.Payoff,
        };

    internal static PointTerms From(Scenario point) =>
        new(!Topic.Bidding.AppliesTo(point), point.Terms.Pricing is Pivotal, point.HasLearners, point.Terms.Rounds)
        {
            IsOverTime = point.Arrivals.IsOverTime,
            UsualLength = point.UsualLength,
        };
}
