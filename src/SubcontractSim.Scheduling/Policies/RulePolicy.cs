using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.Policies;

/// <summary>A policy that builds one schedule by a fixed rule, without search.</summary>
internal abstract class RulePolicy(string name, string summary) : Policy(name, summary)
{
    internal sealed override bool IsRule => true;

    public abstract Schedule Build(Instance instance);

    internal sealed override Schedule Plan(Instance instance, SearchOptions options, CancellationToken cancellation) =>
        Build(instance);

    private protected sealed override Solution Solve(Instance instance, Effort effort) =>
        new(Build(instance), Name, Bounds.Level(instance), Status.Feasible);
}
