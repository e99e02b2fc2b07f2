namespace SubcontractSim.Reports.Findings;

/// <summary>Something that a study says.</summary>
/// <param name="Text">The claim in words.</param>
public sealed record Finding(Claim Claim, string Text)
{
    /// <summary>A command that the text introduces.</summary>
    public string? Command { get; init; }
}

/// <summary>What a <see cref="Finding"/> says, whatever its wording.</summary>
public enum Claim
{
    // The answer.
    NoResult,
    NoneWithinLimits,
    SameEverywhere,
    Best,
    BestWithConfidence,
    LeadsWithoutConfidence,
    BestForAll,
    Rule,
    OneDecisionDoes,
    AddedProcessors,
    InputRanking,

    // What goes with it.
    CostOfOneDecision,
    NoDecisionSomewhere,
    Ties,
    Lead,
    CostOfLimits,
    RoundedShares,
    DependsOnOtherValues,
    FurthestDraw,

    // Runs that are missing or not what they should be.
    InputCaveat,
    Unfinished,
    RunsFailed,
    Damaged,
    OutOfDate,

    // Choices that were not tried, or not played well.
    UnequalTimes,
    GainIsNotTheFigure,
    AtEdge,
    BetterPolicy,
    OptimumMayDiffer,
    EstimatedPayments,

    // Noise.
    DrawnOnce,
    HeavyTail,
    Imprecise,
    TooSkewed,
    PartlyUndefined,
    OnlyZeros,
    LimitInDoubt,
    RankingInDoubt,

    // Learning.
    Drifting,
    DependsOnLearning,
}
