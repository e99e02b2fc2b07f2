using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Tests.Market;

/// <summary>Does something with the search's token, and then schedules by another policy.</summary>
internal sealed class ScriptedPolicy(Action<CancellationToken> beforeSolving) : Policy("scripted", "a test's policy")
{
    public Policy Then { get; init; } = Standard;

    /// <summary>Whether it runs on the actors' thread.</summary>
    public bool ActsAsRule { get; init; }

    internal override bool IsRule => ActsAsRule;

    private protected override Solution Solve(Instance instance, Effort effort)
    {
        beforeSolving(effort.Cancellation);
        return Then.Solve(instance);
    }
}
