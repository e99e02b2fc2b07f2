using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.Policies;

internal sealed class StandardPolicy()
    : Policy("standard", "shortest-first on antithetical instances, and otherwise key-sequence")
{
    internal override bool IsRule => true;

    internal override Schedule Plan(Instance instance, SearchOptions options, CancellationToken cancellation) =>
        RuleFor(instance).Plan(instance, options, cancellation);

    private protected override Solution Solve(Instance instance, Effort effort) => RuleFor(instance).Solve(instance);

    private static Policy RuleFor(Instance instance) => instance.IsAntithetical ? ShortestFirst : KeySequence;
}
