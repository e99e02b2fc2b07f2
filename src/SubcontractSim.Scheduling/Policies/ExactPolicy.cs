using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Subsets;
using SubcontractSim.Scheduling.Search.Tolling;

namespace SubcontractSim.Scheduling.Policies;

/// <summary>Starts from the best rule, and runs the searches until one has a proof or the effort is spent.</summary>
internal sealed class ExactPolicy(bool usesTolls = true) : Policy("exact", "a search for the greatest payoff")
{
    // Enough for the label search to finish most instances before any other search starts.
    private const long WorkPerTurn = 20_000_000;

    // Enough for the depth-first search to finish most small instances before tolls are looked for.
    private const long WorkWithoutTolls = 300_000;

    // The list is fixed, so that a new policy cannot change which schedule the searches start from.
    private static readonly RulePolicy[] StartingRules =
    [
        new ShortestFirstPolicy(),
        new KeySequencePolicy(),
        new FirstComePolicy(),
    ];

    private static readonly ExactPolicy WithoutTolls = new(usesTolls: false);

    internal override bool IsSearch => true;

    internal override Policy WithoutTightBound => WithoutTolls;

    private protected override Solution Solve(Instance instance, Effort effort)
    {
        var best = new Incumbent(instance);
        foreach (var rule in StartingRules)
        {
            best.Offer(rule.Build(instance), rule.Name);
        }

        if (best.IsProved)
        {
            return best.ToSolution();
        }

        if (instance.Processors == 1 && !instance.Terms.HasIdealPieces)
        {
            SearchDepthFirst(best, effort);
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

    // Here the tolls guide the search, so they are needed even if the bound is not.
    private static void SearchDepthFirst(Incumbent best, Effort effort)
    {
        ImprovementSearch.Run(best, effort);
        DepthFirstSearch.Run(best, tolls: null, effort.ForTurn(WorkWithoutTolls));
        var tolls = TollBound.Run(best, effort.Extra());
        DepthFirstSearch.Run(best, tolls, effort);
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
