using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Policies;

namespace SubcontractSim.Studies;

/// <summary>The agents of one replication of a scenario. Every policy is played on the same draw.</summary>
public sealed class Draw
{
    private Solution? _bestForTrueWeights;

    /// <exception cref="DrawException">A drawn value is outside the limits.</exception>
    public Draw(Scenario scenario, int replication)
    {
        var agents = scenario.Agents(replication);
        Scenario = scenario;
        Replication = replication;
        Agents = agents;
        Jobs = new Job[agents.Length];
        for (var agent = 0; agent < agents.Length; agent++)
        {
            Jobs[agent] = agents[agent].Order.ToJob();
        }
    }

    public Scenario Scenario { get; }

    public int Replication { get; }

    /// <summary>In arrival order.</summary>
    public Agent[] Agents { get; }

    public bool HasLearners => Scenario.HasLearners;

    /// <summary>Whether every agent bids its weight and pays all of it, as in the paper's model.</summary>
    public bool IsPlain => Scenario.IsPlain;

    /// <summary>Whether the weights that the policy is given are the true ones.</summary>
    public bool PolicySeesWeights => Scenario.BidsAreWeights && Scenario.Terms.Pricing.PassesBidsOn;

    /// <summary>The jobs with their true weights, which the subcontractor never sees.</summary>
    public Instance TrueInstance => field ??= new Instance(Jobs, Scenario.Terms.Processors);

    internal Job[] Jobs { get; }

    /// <summary>The draw's point, from 1, if it belongs to a study.</summary>
    internal int? Point { get; init; }

    /// <summary>Whether every run gets the true optimum, even where a truthful market needs a search for it.</summary>
    internal bool NeedsTrueOptimum { get; init; }

    /// <summary>Plays the scenario's rounds between actors. Every result of every command comes from here.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    /// <exception cref="RoundFailedException">A round could not finish.</exception>
    public async Task<Run> PlayAsync(
        Marketplace market,
        Policy policy,
        IRunWatcher? watcher,
        CancellationToken cancellation
    )
    {
        // Rounds that are not reported need exact's schedule, but not its gap.
        var earlyPolicy = policy == Policy.Exact ? ExactPolicy.WithoutTolls : policy;
        var isReported = false;

        Award Decide(Instance bids, CancellationToken roundCancellation)
        {
            var employed = market.Employ(isReported ? policy : earlyPolicy, roundCancellation);
            return Search(watcher, control => Scenario.Terms.Pricing.Award(bids, employed, control), roundCancellation);
        }

        var rounds = Scenario.Terms.Rounds;
        var setup = new RoundSetup(Jobs, Scenario.Terms.Processors, Decide)
        {
            Bidders = CreateBidders(),
            DecidesByRule = policy.IsRule && !Scenario.Terms.Pricing.Searches,
        };
        var reported = new ReportedRounds(this);
        var history = rounds > 1 ? new HistoryRecorder(this) : null;
        for (var round = 1; round <= rounds; round++)
        {
            isReported = round > rounds - ReportedRounds.CountAmong(rounds);
            watcher?.BeginRound(round);
            var named = market.TellsRounds ? setup with { Names = NameRound(policy, round) } : setup;
            var outcome = await market.PlayAsync(named, cancellation);
            watcher?.EndRound(round, outcome);
            history?.Add(round, outcome);
            if (isReported)
            {
                reported.Add(outcome);
            }
        }

        var trueOptimum = FindTrueOptimum(policy, reported.Last, watcher, cancellation);
        return new Run(this, policy, reported, history?.ToHistory(reported.Payoff), trueOptimum);
    }

    /// <summary>The sum of weight times speedup, in the order in which the payoff is summed.</summary>
    internal double SavingsOf(Outcome outcome)
    {
        if (PolicySeesWeights)
        {
            return outcome.Solution.Payoff;
        }

        return outcome.Solution.Schedule.Pieces.Sum(piece => Jobs[piece.Job].Weight * piece.Speedup);
    }

    private static T Search<T>(IRunWatcher? watcher, Func<SearchControl, T> search, CancellationToken cancellation) =>
        watcher is null ? search(SearchControl.Until(cancellation)) : watcher.Search(search, cancellation);

    /// <summary>Leaves out what cannot differ between the rounds of one command.</summary>
    private RoundNames NameRound(Policy policy, int round)
    {
        var name = policy.Name;
        if (Point is not null)
        {
            name = $"point {Point}, replication {Replication}, {name}";
        }

        if (Scenario.Terms.Rounds > 1)
        {
            name = $"{name}, round {round}";
        }

        return new RoundNames(name, agent => Agents[agent].Name);
    }

    /// <summary>Each run has new bidders, so no learning carries over from one policy to the next.</summary>
    /// <returns>Null if all agents are truthful.</returns>
    private IBidder[]? CreateBidders()
    {
        if (Scenario.BidsAreWeights)
        {
            return null;
        }

        return [.. Agents.Select(agent => agent.Bidding.CreateBidder(Scenario.Terms.Rounds))];
    }

    /// <returns>The optimum of the true weights, if it is proved.</returns>
    private double? FindTrueOptimum(Policy policy, Outcome last, IRunWatcher? watcher, CancellationToken cancellation)
    {
        if (PolicySeesWeights && policy == Policy.Exact)
        {
            return PayoffIfProved(last.Solution);
        }

        if (PolicySeesWeights && !NeedsTrueOptimum)
        {
            // A rule proves its schedule only when it is the best, so the mean of such efficiencies would always be 1.
            return null;
        }

        Solution Solve(SearchControl control) =>
            ExactPolicy.WithoutTolls.Solve(TrueInstance, control.Options, control.Stop);

        var best = _bestForTrueWeights ?? Search(watcher, Solve, cancellation);
        cancellation.ThrowIfCancellationRequested();
        _bestForTrueWeights = best;
        return PayoffIfProved(best);
    }

    private static double? PayoffIfProved(Solution solution) =>
        solution.Status == Status.Optimal ? solution.Payoff : null;
}
