using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.Policies;

/// <summary>A policy that builds one schedule by a fixed rule, without search.</summary>
internal abstract class RulePolicy(string name, string summary) : Policy(name, summary)
{
    internal sealed override bool IsRule => true;

    public abstract Schedule Build(Instance instance);

    internal sealed override Schedule Plan(Instance instance, SearchOptions options, CancellationToken cancellation) =>
        BuildAndExplain(instance);

    private protected sealed override Solution Solve(Instance instance, Effort effort) =>
        new(BuildAndExplain(instance), Name, Bounds.Level(instance), Status.Feasible);

    private Schedule BuildAndExplain(Instance instance)
    {
        var schedule = Build(instance);
        if (instance.Reasons is { } reasons)
        {
            foreach (var piece in schedule.PieceSpan)
            {
                reasons[piece.Job] = new Reason($"is next under {Name}, which takes {Summary}.");
            }
        }

        return schedule;
    }
}
