namespace SubcontractSim.Studies.Analysis;

/// <summary>How far some unproved runs can be below the best schedule, as shares of their upper bounds.</summary>
/// <param name="Sum">The sum of the runs' gaps.</param>
/// <param name="Widest">The greatest gap of any one run.</param>
public readonly record struct CertifiedGaps(long Runs, double Sum, double Widest)
{
    /// <summary>The mean gap. Null if there are no runs.</summary>
    public double? Mean => Runs > 0 ? Sum / Runs : null;

    public static CertifiedGaps ForRun(double payoff, double upperBound)
    {
        var gap = upperBound > payoff ? 1 - (payoff / upperBound) : 0;
        return new CertifiedGaps(Runs: 1, Sum: gap, Widest: gap);
    }

    public CertifiedGaps With(CertifiedGaps other) =>
        new(Runs + other.Runs, Sum + other.Sum, Math.Max(Widest, other.Widest));
}
