using SubcontractSim.Market;
using SubcontractSim.Market.Clock;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Proofs;

namespace SubcontractSim.Studies;

/// <summary>The agents of one replication of a scenario. Every policy is played on the same draw.</summary>
/// <exception cref="DrawException">A drawn value is outside the limits.</exception>
public sealed class Draw(Scenario scenario, int replication)
{
    private Solution? _bestForTrueWeights;
    private TradingPeriod? _period;

    public Scenario Scenario => scenario;

    public int Replication => replication;

    /// <summary>In queue order.</summary>
    public Agent[] Agents { get; } = scenario.Agents(replication);

    public ProofScope Scope { get; } = ProofScope.Of(scenario);

    public TradingPeriod Period => _period ??= TradingPeriod.Of(Agents, scenario.Terms);

    /// <summary>Whether the weights that the policy is given are the true ones.</summary>
    public bool PolicySeesWeights => scenario.BidsAreWeights && scenario.Terms.Pricing.PassesBidsOn;

    /// <summary>The jobs with their true weights, which the subcontractor never sees.</summary>
    public Instance TrueInstance =>
        field ??= scenario.Terms.CreateInstance(Agents.Select(agent => agent.Order.ToJob()));

    public SearchControl Search { get; init; } = SearchControl.Default;

    /// <inheritdoc cref="Simulation.RoundEnded"/>
    public Action<int, Outcome>? RoundEnded { get; init; }

    /// <inheritdoc cref="Simulation.EventHappened"/>
    public Action<MarketEvent>? EventHappened { get; init; }

    /// <summary>The draw's point, from 1, if it belongs to a study.</summary>
    internal int? Point { get; init; }

    /// <summary>Whether every run gets the greatest savings, even where a truthful market needs a search.</summary>
    internal bool NeedsGreatestSavings { get; init; }

    /// <summary>Means and shares over agents leave out those that arrive in the warm-up.</summary>
    public bool IsMeasured(int agent) => Agents[agent].Order.Arrival >= scenario.Terms.WarmUp;

    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    /// <exception cref="RoundFailedException">A round could not finish.</exception>
    public async Task<Run> PlayAsync(Marketplace market, Policy policy, CancellationToken cancellation)
    {
        var simulation = new Simulation(Agents, scenario.Terms, policy)
        {
            Place = Point is null ? null : $"point {Point}, replication {replication}",
            Search = Search,
            RoundEnded = RoundEnded,
            EventHappened = EventHappened,
        };
        var outcome = await simulation.PlayAsync(market, cancellation);
        var greatestSavings = FindGreatestSavings(policy, outcome.LastRound.Certificate, cancellation);
        return new Run(this, policy, outcome).WithGreatestSavings(greatestSavings);
    }

    /// <returns>The optimum of the true weights, if it is proved.</returns>
    private double? FindGreatestSavings(Policy policy, Certificate certificate, CancellationToken cancellation)
    {
        if (Scope.InHindsight)
        {
            return null;
        }

        if (PolicySeesWeights && policy.IsSearch)
        {
            return certificate.SearchedOptimum;
        }

        if (PolicySeesWeights && !NeedsGreatestSavings)
        {
            // A rule's run knows the optimum only when the rule reaches it. If only those runs had an efficiency, its
            // mean would always be 1.
            return null;
        }

        var best = _bestForTrueWeights ?? SolveForTrueWeights(cancellation);
        if (!Search.Stop.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        _bestForTrueWeights = best;
        return best.Status == Status.Optimal ? best.Profit : null;
    }

    private Solution SolveForTrueWeights(CancellationToken cancellation)
    {
        using var deadline = Search.Start(cancellation);
        return Policy.Exact.WithoutTightBound.Solve(TrueInstance, Search.Options, deadline.Control.Stop);
    }
}
