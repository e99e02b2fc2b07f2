namespace SubcontractSim.Market.Rounds;

/// <summary>How a run of several rounds went.</summary>
/// <param name="ReportedRounds">The number of rounds in the last fifth, over which the run's figures are means.</param>
/// <param name="Types">The types that have agents.</param>
/// <param name="Blocks">All the rounds in order, in at most <see cref="MaxBlocks"/> blocks.</param>
/// <param name="EarlierPayoff">The mean payoff of as many rounds just before the reported ones.</param>
/// <param name="Payoff">The mean payoff of the reported rounds.</param>
public sealed record RoundHistory(
    int Rounds,
    int ReportedRounds,
    IReadOnlyList<string> Types,
    IReadOnlyList<RoundBlock> Blocks,
    double EarlierPayoff,
    double Payoff,
    Outcome LastRound
)
{
    public const int MaxBlocks = 200;

    /// <summary>Whether the run ended before all its rounds. It then reports its <see cref="RecentRounds"/>.</summary>
    public bool WasStopped { get; init; }

    /// <summary>
    /// The reported rounds and the earlier ones are each cut into a few batches. These are the changes in the mean
    /// payoff from each earlier batch to the one a fifth of the rounds later.
    /// </summary>
    public IReadOnlyList<double> BatchChanges { get; init; } = [];

    /// <summary>
    /// The change from the earlier payoff to the payoff, as a share of the earlier payoff. Undefined if the earlier
    /// payoff is 0.
    /// </summary>
    public double? Drift => EarlierPayoff > 0 ? (Payoff / EarlierPayoff) - 1 : null;
}

/// <summary>Means over consecutive rounds, which count from 1. The lists follow the history's types.</summary>
/// <param name="BidShares">A type's bids as a share of its weights. Undefined if those are all 0.</param>
public sealed record RoundBlock(
    int FirstRound,
    int LastRound,
    double Payoff,
    double Savings,
    IReadOnlyList<double?> MeanBids,
    IReadOnlyList<double?> BidShares
);
