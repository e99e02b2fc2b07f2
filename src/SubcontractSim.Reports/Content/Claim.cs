namespace SubcontractSim.Reports.Content;

/// <summary>What a <see cref="Finding"/> says, whatever its wording.</summary>
public enum Claim
{
    // The answer.
    NoResult,
    SameEverywhere,
    BestPoint,
    BestWithConfidence,
    LeadsSoFar,
    LeadsAtMax,
    LeadsTooSkewed,
    LeadsWithoutVariance,
    LeadsWithoutConfidence,
    ProcessorGains,
    InputRanking,

    // The other points.
    ClearLead,
    WithinNoise,
    Tie,
    HigherOnSharedDraws,
    GreaterMeanOverOtherDraws,
    LeadersMean,
    StillInTheRunning,
    RunnerUp,
    Worst,
    RoundedShares,
    SameMarket,
    HeldShare,
    TypeEffects,

    // Inputs, other figures and policies.
    RankingInDoubt,
    SmallInputs,
    OtherInputLeads,
    Range,
    EfficiencyUnknown,
    PolicyShare,
    PoliciesTie,
    PoliciesWithinNoise,
    FurthestDraw,
    NeverBehind,
    DrawsLeftOut,

    // How far the numbers can be trusted.
    Damaged,
    Unfinished,
    DrawnOnce,
    RunsFailed,
    Imprecise,
    NoMean,
    NoVariance,
    HeavySavings,
    TooSkewed,
    UnprovedGaps,
    EstimatedPayments,
    OtherRelease,
    LeadsExceedGaps,
    OptimumMayDiffer,
    Drifting,
    DependsOnLearningRule,
    NoDriftFound,
    DriftUntested,
    DependsOnRounds,
    InputCaveat,
}
