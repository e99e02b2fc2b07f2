using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Proofs;

/// <summary>The figure that an optimum or a bound is of.</summary>
public enum ProvedFigure
{
    /// <summary>What the agents pay, where each pays its weight.</summary>
    Payoff,

    /// <summary>What the agents pay, for the bids that they make under any policy.</summary>
    PayoffForBids,

    /// <summary>What the agents pay, for the bids that they have learnt under one policy.</summary>
    PayoffForLearntBids,

    /// <summary>The sum of (bid − reserve) × speedup, which pivotal pricing maximises in place of the payoff.</summary>
    PivotalSum,

    /// <summary>The sum of true weight × speedup.</summary>
    Savings,
}

/// <summary>What the proofs about a market speak of. It is known before the market is played.</summary>
/// <param name="InHindsight">
/// Whether orders arrive over time. A bound then holds for a schedule made with foresight, which no policy has, so
/// there is no optimum to compare with.
/// </param>
public sealed record ProofScope(ProvedFigure Figure, bool InHindsight)
{
    /// <summary>Whether pieces or busy time may cost something. The figure is net of that.</summary>
    public bool IsNetOfScheduleCosts { get; init; }

    /// <summary>Whether owning processors may cost something. No schedule changes that, so it is left out.</summary>
    public bool LeavesOutOwning { get; init; }

    /// <summary>Whether one run's bound limits the payoff of every run on its draw.</summary>
    public bool IsShared => Figure is ProvedFigure.Payoff or ProvedFigure.PayoffForBids;

    /// <summary>Whether a run that is proved optimal gives the optimum of every run on its draw.</summary>
    public bool HasOptimum => IsShared && !InHindsight;

    /// <summary>The words to put after "the savings" or "the payoff". Empty if pieces and time are free.</summary>
    public string LessScheduleCosts => IsNetOfScheduleCosts ? " less the costs of pieces and time" : "";

    /// <summary>The words to put after a bound or an optimum. Empty if owning processors is free.</summary>
    public string BeforeOwning => LeavesOutOwning ? " before the cost of the processors" : "";

    /// <summary>Why no schedule of the market can be proved the best that a policy could reach, or null.</summary>
    public string? WhyNoOptimum => InHindsight ? "orders that arrive over time have no optimum, only a bound" : null;

    /// <summary>Why the runs on a draw cannot be measured against one bound, or null.</summary>
    public string? WhyNotShared =>
        Figure switch
        {
            ProvedFigure.PivotalSum => "pivotal pricing does not maximise the payoff",
            ProvedFigure.PayoffForLearntBids => "learners bid differently under each policy",
            _ => null,
        };

    public static ProofScope Of(Scenario scenario) =>
        PointTerms.From(scenario).Scope with
        {
            IsNetOfScheduleCosts = scenario.Terms.Processor is { PieceCost: > 0 } or { TimeCost: > 0 },
            LeavesOutOwning = scenario.Terms.HasOwningCosts,
        };
}
