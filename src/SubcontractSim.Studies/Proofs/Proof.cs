using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Proofs;

/// <summary>All that is known of how good a result is.</summary>
/// <param name="Reached">The result's own value of the scope's figure, net of the scope's costs.</param>
/// <param name="Ceiling">No schedule has a greater value.</param>
/// <param name="IsOptimum">Whether a policy that knows the true durations can reach the ceiling. If not, the ceiling is
/// only a bound.</param>
public sealed record Proof(ProofScope Scope, double Reached, double Ceiling, bool IsOptimum)
{
    /// <summary>Whether exact has worked on the ceiling, so that playing it would tell nothing new.</summary>
    public bool IsSearched { get; init; }

    public double? Optimum => IsOptimum ? Ceiling : null;

    /// <summary>Whether the result meets the ceiling, so that no schedule is better.</summary>
    public bool IsOptimal => Ceiling - Reached <= Tolerance.Optimal * Ceiling;

    /// <summary>Undefined if there is nothing to earn.</summary>
    public double? Share => Ceiling > 0 ? Reached / Ceiling : null;

    /// <summary>The most by which the result may fall short, as a share of the ceiling.</summary>
    public double Gap => 1 - (Share ?? 1);

    /// <summary>What a run has proved by itself.</summary>
    internal static Proof Of(Run run)
    {
        var scope = run.Draw.Scope;
        var certificate = run.Certificate;
        var reached = scope.Figure == ProvedFigure.PivotalSum ? certificate.Objective : run.NetPayoff;
        var isOptimal = certificate.Status == Status.Optimal;
        var knowsOptimum = isOptimal || (run.Policy.IsSearch && certificate.SearchedOptimum is not null);
        return new Proof(
            scope,
            reached,
            isOptimal ? reached : certificate.UpperBound,
            knowsOptimum && !scope.InHindsight
        )
        {
            IsSearched = run.Policy.IsSearch,
        };
    }

    /// <summary>This proof, with the lowest ceiling that any run on the same draw has proved.</summary>
    internal Proof SharedWith(IReadOnlyList<Proof> rivals)
    {
        if (!Scope.IsShared)
        {
            return this;
        }

        var lowest = rivals.Where(rival => rival.IsOptimum).MaxBy(rival => rival.IsSearched);
        lowest ??= rivals.MinBy(rival => rival.Ceiling)!;
        return lowest with { Reached = Reached, IsSearched = rivals.Any(rival => rival.IsSearched) };
    }
}
