using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies;

/// <summary>A search for the optimum that is too short to notice. Its work is counted, so its answer repeats.</summary>
internal static class BriefSearch
{
    // The sorting that precedes a search is not counted as work.
    private const int MaxJobs = 10_000;

    private static readonly SearchOptions Options = new() { WorkLimit = 2_000_000 };

    /// <returns>Null if the search did not prove an optimum.</returns>
    public static double? FindOptimum(Draw draw)
    {
        if (draw.Agents.Length > MaxJobs)
        {
            return null;
        }

        var best = Policy.Exact.WithoutTightBound.Solve(draw.TrueInstance, Options);
        return best.Status == Status.Optimal ? best.Profit : null;
    }
}
