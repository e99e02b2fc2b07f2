using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Tolling;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// An optimum on one processor, and its tolls. Looking for tolls is most of the work of a solve with a speed, a set-up
/// or a piece cost. Any tolls give a true bound, and these stay good when one job changes. So what-if solves share
/// them.
/// </summary>
/// <remarks>
/// The parameter <c>originalIndexes</c> gives each job of a changed instance its index in the optimum's instance, or
/// else <see cref="WhatIfSolver.Newcomer"/>.
/// </remarks>
internal sealed class KnownTolls(Schedule optimum, Tolls tolls)
{
    // A search that needs more than this would be quicker with tolls of its own.
    private const long WorkPerSearch = 50_000_000;

    // Many searches share the tolls, so it pays to make them tighter than a single search would.
    private const double WantedGap = 1e-5;

    /// <returns>Null if the searches of this instance need no tolls.</returns>
    public static KnownTolls? Find(Schedule optimum, Effort effort)
    {
        if (optimum.Instance.Processors > 1 || optimum.Instance.Terms.HasIdealPieces)
        {
            return null;
        }

        var best = new Incumbent(optimum.Instance);
        best.Offer(optimum, DepthFirstSearch.Name);
        return TollBound.Run(best, effort, WantedGap) is { } tolls ? new KnownTolls(optimum, tolls) : null;
    }

    /// <returns>The optimum of the changed instance, or null if a short search does not prove it.</returns>
    public Schedule? Solve(Instance changed, int[] originalIndexes, Effort effort)
    {
        var newIndexes = originalIndexes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var remaining = optimum.Pieces.Where(piece => newIndexes.ContainsKey(piece.Job));
        int[] sequence = [.. remaining.Select(piece => newIndexes[piece.Job])];
        var best = new Incumbent(changed);
        best.Offer(ScheduleBuilder.FromList(changed, sequence), DepthFirstSearch.Name);

        var turn = effort.ForTurn(WorkPerSearch);
        ImprovementSearch.Run(best, turn);
        DepthFirstSearch.Run(best, TollBound.Reuse(best, tolls, originalIndexes, turn), turn);
        return best.IsProved ? best.ToSolution().Schedule : null;
    }

    /// <summary>Whether a short search proves that no sequence beats the incumbent, even with a rebate.</summary>
    public bool Withstands(Incumbent best, int[] originalIndexes, Rebate rebate, Effort effort)
    {
        var turn = effort.ForTurn(WorkPerSearch);
        return DepthFirstSearch.Withstands(best, TollBound.Reuse(best, tolls, originalIndexes, turn), rebate, turn);
    }
}
