using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.Policies;

/// <summary>Starts from the best rule, and runs the searches until one has a proof or the effort is spent.</summary>
internal sealed class ExactPolicy(bool usesTolls = true) : Policy("exact", "a search for the greatest payoff")
{
    // Enough for the label search to finish most instances before any other search starts.
    private const long WorkPerTurn = 20_000_000;

    /// <summary>The same schedules without the work of the toll bound, for callers that read no gap.</summary>
    public static Policy WithoutTolls { get; } = new ExactPolicy(usesTolls: false);

    private protected override Solution Solve(Instance instance, Effort effort)
    {
        var best = new Incumbent(instance);
        foreach (var rule in All.OfType<RulePolicy>())
        {
            best.Offer(rule.Build(instance), rule.Name);
        }

        if (best.IsProved)
        {
            return best.ToSolution();
        }

        if (instance.Processors == 1)
        {
            SearchOneProcessor(best, effort);
        }
        else
        {
            SearchSeveralProcessors(best, effort);
        }

        if (usesTolls)
        {
            TollBound.Run(best, effort.Extra());
        }

        return best.ToSolution();
    }

    // The two proving searches fail on different inputs, so they take turns.
    private static void SearchOneProcessor(Incumbent best, Effort effort)
    {
        var candidates = Dominance.Candidates(best.Instance);
        var labelSearch = new LabelSearch(candidates);
        labelSearch.Advance(best, effort.ForTurn(WorkPerTurn));
        if (best.IsProved)
        {
            return;
        }

        ImprovementSearch.Run(best, effort.ForTurn(WorkPerTurn));
        var twoEndedSearch = new TwoEndedSearch(candidates);
        while (!best.IsProved && !effort.IsSpent && (labelSearch.CanAdvance || twoEndedSearch.CanAdvance))
        {
            twoEndedSearch.Advance(best, effort.ForTurn(WorkPerTurn));
            labelSearch.Advance(best, effort.ForTurn(WorkPerTurn));
        }
    }

    private static void SearchSeveralProcessors(Incumbent best, Effort effort)
    {
        ImprovementSearch.Run(best, effort);
        if (!best.IsProved)
        {
            PartitionSearch.Run(best, effort);
        }
    }
}
