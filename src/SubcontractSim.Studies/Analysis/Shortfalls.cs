using SubcontractSim.Studies.Proofs;

namespace SubcontractSim.Studies.Analysis;

/// <summary>A draw on which a policy earns less than the proved optimum.</summary>
public sealed record Counterexample(Trial Trial, Shortfall Shortfall);

/// <summary>How a policy did on the draws where it has a result and the optimum is proved.</summary>
/// <param name="Compared">The number of those draws.</param>
/// <param name="Behind">The number of those draws on which the policy earns less than the optimum.</param>
/// <param name="Furthest">The first draw with the greatest share lost. Null if the policy is never behind.</param>
public readonly record struct Shortfalls(long Compared, long Behind, Counterexample? Furthest)
{
    /// <summary>A policy's shortfalls over all of a study's points. The policy is given by its index.</summary>
    public static Shortfalls Measure(StudyResults results, int policy) =>
        results.Points.Aggregate(default(Shortfalls), (all, point) => all.With(point.Policies[policy].Shortfalls));

    internal Shortfalls With(Trial trial, Shortfall shortfall)
    {
        if (shortfall.IsNegligible)
        {
            return this with { Compared = Compared + 1 };
        }

        var furthest = IsExceededBy(shortfall) ? new Counterexample(trial, shortfall) : Furthest;
        return new Shortfalls(Compared + 1, Behind + 1, furthest);
    }

    private Shortfalls With(Shortfalls later)
    {
        var isLaterFurther = later.Furthest is { } rival && IsExceededBy(rival.Shortfall);
        return new Shortfalls(
            Compared + later.Compared,
            Behind + later.Behind,
            isLaterFurther ? later.Furthest : Furthest
        );
    }

    private bool IsExceededBy(Shortfall shortfall) => Furthest is null || shortfall.Share > Furthest.Shortfall.Share;
}
