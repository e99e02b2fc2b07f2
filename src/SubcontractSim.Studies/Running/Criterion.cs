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
    /// Whether a figure that can be negative has a mean so near 0 that no share of it is a yardstick.
    /// </summary>
    public static bool IsNearZero(double mean, double? halfWidth, double leastValue) =>
        leastValue < 0 && Math.Abs(mean) <= halfWidth;
}
