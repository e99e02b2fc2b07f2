namespace SubcontractSim.Market.Rounds;

/// <summary>
/// The means of the latest rounds, whenever a run may stop: about the last tenth to fifth of those played. Rounds are
/// not kept, so two means run side by side, and the younger replaces the older at widening intervals.
/// </summary>
internal sealed class RecentRounds(Agent[] agents)
{
    // The younger mean takes over when it holds one in this many of the rounds.
    private const int TakeOverRatio = 10;

    private MeanOutcome _younger = new(agents);

    public MeanOutcome Mean { get; private set; } = new(agents);

    /// <param name="round">From 1, in order.</param>
    public void Add(int round, Outcome outcome)
    {
        Mean.Add(outcome);
        _younger.Add(outcome);
        if (_younger.Rounds * TakeOverRatio >= round)
        {
            Mean = _younger;
            _younger = new MeanOutcome(agents);
        }
    }
}
