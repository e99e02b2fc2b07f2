using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Proofs;

/// <summary>A search for the optimum that is too short to notice. Its work is counted, so its answer repeats.</summary>
internal static class BriefSearch
{
    // The sorting that precedes a search is not counted as work.
    private const int MaxJobs = 10_000;

    private static readonly SearchOptions Options = new() { WorkLimit = 2_000_000 };

    /// <returns>The same proof, unless the search finds an optimum that a rule's run has left open.</returns>
    public static Proof Tighten(Proof proof, Draw draw)
    {
        var isOpen = proof is { IsOptimum: false, IsSearched: false, Scope.HasOptimum: true };
        if (!isOpen || proof.Scope.Figure != ProvedFigure.Payoff || draw.Agents.Length > MaxJobs)
        {
            return proof;
        }

        var best = Policy.Exact.WithoutTightBound.Solve(draw.TrueInstance, Options);
        return best.Status == Status.Optimal ? proof with { Ceiling = best.Profit, IsOptimum = true } : proof;
    }
}
