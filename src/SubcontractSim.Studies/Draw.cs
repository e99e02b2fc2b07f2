using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies;

/// <summary>The agents of one replication of a scenario. Every policy is played on the same draw.</summary>
public sealed class Draw
{
    /// <exception cref="DrawException">A drawn value is outside the limits.</exception>
    public Draw(Scenario scenario, int replication)
    {
        var agents = scenario.Agents(replication);
        Scenario = scenario;
        Replication = replication;
        Agents = agents;
        Jobs = Array.ConvertAll(agents, agent => agent.Job);
    }

    public Scenario Scenario { get; }

    public int Replication { get; }

    /// <summary>In arrival order.</summary>
    public IReadOnlyList<Agent> Agents { get; }

    internal Job[] Jobs { get; }

    /// <summary>Plays one round between actors. Every result of every command comes from here.</summary>
    /// <param name="solve">Calls the policy, with the caller's limits on its search and the round's token.</param>
    /// <exception cref="OperationCanceledException">The round was cancelled.</exception>
    /// <exception cref="RoundFailedException">The round could not finish.</exception>
    public async Task<Run> PlayAsync(
        Marketplace market,
        Policy policy,
        Func<Instance, CancellationToken, Solution> solve,
        CancellationToken cancellation
    )
    {
        var outcome = await market.PlayAsync(Jobs, Scenario.Processors, solve, cancellation);
        return new Run(this, policy, outcome);
    }
}
