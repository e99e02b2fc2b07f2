using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// Says when a comparison is settled, by the boundary of Kim and Nelson's sequential procedure (2001). The lead that it
/// asks for shrinks with each draw and reaches 0, so every comparison ends.
/// </summary>
internal sealed class KimNelsonBoundary
{
    private const double ErrorRate = 0.05;

    // δ: the difference in mean score that the user does not care about.
    private readonly double _indifference;

    // h², which shares the error rate among the best point's comparisons.
    private readonly double _spreadFactor;

    private readonly double _roundingError;
    private readonly int _fewestDraws;

    /// <param name="size">The size of the best mean, against which rounding errors are measured.</param>
    /// <param name="firstStage">The replications of the first stage. It is 1 only if nothing is drawn.</param>
    public KimNelsonBoundary(double indifference, double size, int points, int firstStage)
    {
        _indifference = indifference;
        _roundingError = Tolerance.Optimal * size;
        _spreadFactor = firstStage > 1 ? SpreadFactor(points, firstStage) : 0;
        _fewestDraws = FewestDraws(firstStage);
    }

    /// <summary>The results that a point needs before it can be judged.</summary>
    public static int FewestDraws(int firstStage) => Math.Min(firstStage, Estimate.MinCountForInterval);

    /// <summary>Whether the later point scores more so far. A tie goes to the earlier one.</summary>
    public bool IsLaterAhead(PairedComparison comparison) => comparison.Lead < -_roundingError;

    /// <summary>Null while the comparison is open.</summary>
    public Contender? Loser(PairedComparison comparison) =>
        IsAboutNormal(comparison) ? LoserIfNormal(comparison) : null;

    /// <summary>The point that is behind by the whole margin, however skewed the differences are.</summary>
    public Contender? LoserIfNormal(PairedComparison comparison)
    {
        if (comparison.Draws < _fewestDraws || Math.Abs(comparison.Lead) < LeadNeeded(comparison))
        {
            return null;
        }

        return IsLaterAhead(comparison) ? comparison.Earlier : comparison.Later;
    }

    private static double SpreadFactor(int points, int firstStage)
    {
        var degreesOfFreedom = firstStage - 1;
        var twiceErrorPerComparison = 2 * ErrorRate / Math.Max(1, points - 1);
        return degreesOfFreedom * (Math.Pow(twiceErrorPerComparison, -2.0 / degreesOfFreedom) - 1);
    }

    // Differences that are constant but for rounding have no tail to wait for.
    private bool IsAboutNormal(PairedComparison comparison) =>
        Math.Sqrt(comparison.Variance) <= _roundingError
        || comparison.Draws >= SkewRule.DrawsNeeded(comparison.Skewness);

    private double LeadNeeded(PairedComparison comparison)
    {
        // This includes a first stage in which nothing earns anything, where δ is 0.
        if (comparison.Variance == 0)
        {
            return 0;
        }

        var shrinkingPart = _spreadFactor * comparison.Variance / (2 * _indifference * comparison.Draws);
        return Math.Max(0, shrinkingPart - (_indifference / 2));
    }
}
