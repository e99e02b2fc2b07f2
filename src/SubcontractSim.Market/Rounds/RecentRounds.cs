namespace SubcontractSim.Market.Rounds;

/// <summary>
/// The means over the latest rounds of a run that may stop at any time. They cover about the last tenth to fifth of the
/// rounds played. Rounds are not stored, so two means run side by side, and the younger mean replaces the older at
/// widening intervals.
/// </summary>
internal sealed class RecentRounds(Agent[] agents)
{
    // The younger mean takes over when the rounds played are this many times the rounds that it holds.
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
