using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Market.Rounds;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>
/// One run: the same agents meet a subcontractor with one policy, round after round. Every result of every command
/// comes from here.
/// </summary>
/// <param name="Agents">In queue order.</param>
public sealed record Simulation(Agent[] Agents, Terms Terms, Policy Policy)
{
    /// <summary>Tells the run apart from others in the log, as in "point 3, replication 2".</summary>
    public string? Place { get; init; }

    public SearchControl Search { get; init; } = SearchControl.Default;

    /// <summary>Gets each round's number, from 1, and its outcome.</summary>
    public Action<int, Outcome>? RoundEnded { get; init; }

    /// <summary>
    /// Gets each event of a round on the clock, and the reason for each decision, while the market waits.
    /// </summary>
    public Action<MarketEvent>? EventHappened { get; init; }

    /// <summary>
    /// Whether the run is played on the clock. Otherwise the orders are settled as one batch, which is quicker and
    /// gives the same result.
    /// </summary>
    internal bool IsOnClock => Policy is DispatchRule || Kind is not { AreTogether: true, HasEstimates: false };

    internal MarketKind Kind { get; } = MarketKind.Of(Agents);

    /// <returns>
    /// The only round's outcome, or the means over the last fifth of the rounds. A run that is cancelled together with
    /// its <see cref="Search"/> gives the means over its latest rounds, if it has finished any.
    /// </returns>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    /// <exception cref="RoundFailedException">A round could not finish.</exception>
    public async Task<Outcome> PlayAsync(Marketplace market, CancellationToken cancellation)
    {
        if (Terms.Rounds == 1)
        {
            return await PlayRoundAsync(market, round: 1, cancellation);
        }

        var history = new HistoryRecorder(Agents, Terms.Rounds);
        var mean = new MeanOutcome(Agents);

        // Rounds that are not reported need the schedule, but not its gap.
        var early = this with { Policy = Policy.WithoutTightBound };
        var recent = Search.Stop.CanBeCanceled ? new RecentRounds(Agents) : null;
        for (var round = 1; round <= Terms.Rounds; round++)
        {
            var isReported = round > Terms.Rounds - history.ReportedRounds;
            var simulation = isReported ? this : early;
            Outcome outcome;
            try
            {
                outcome = await simulation.PlayRoundAsync(market, round, cancellation);
            }
            catch (OperationCanceledException) when (round > 1 && Search.Stop.IsCancellationRequested)
            {
                return recent!.Mean.Outcome with { History = history.ToStoppedHistory(round - 1, recent.Mean) };
            }

            history.Add(round, outcome);
            recent?.Add(round, outcome);
            if (isReported)
            {
                mean.Add(outcome);
            }
        }

        return mean.Outcome with
        {
            History = history.ToHistory(mean.Outcome.Payoff),
        };
    }

    private async Task<Outcome> PlayRoundAsync(Marketplace market, int round, CancellationToken cancellation)
    {
        var outcome = await market.PlayAsync(this, round, cancellation);
        RoundEnded?.Invoke(round, outcome);
        return outcome;
    }
}
