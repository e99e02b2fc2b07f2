namespace SubcontractSim.Studies.Running;

/// <summary>
/// A study's goal, as it is read from a run. The default maximises the payoff, which is the first metric.
/// </summary>
internal readonly record struct Criterion(int Metric, bool Minimizes)
{
    public double? Value(RunRecord run) => run.MetricValue(Metric);

    /// <summary>More is better.</summary>
    public double? Score(RunRecord run) => Minimizes ? -Value(run) : Value(run);

    /// <summary>
    /// Whether a figure that can be negative has a mean whose interval includes 0. A tolerance cannot then be given as
    /// a share of that mean.
    /// </summary>
    public static bool IsNearZero(double mean, double? halfWidth, double leastValue) =>
        leastValue < 0 && Math.Abs(mean) <= halfWidth;
}
