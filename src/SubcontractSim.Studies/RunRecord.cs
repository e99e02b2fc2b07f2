namespace SubcontractSim.Studies;

/// <summary>What a study keeps of a run.</summary>
/// <param name="Values">
/// One for each of the study's metrics, in their order, with NaN for undefined. A slot gives only the stored metrics,
/// and a failed run has none.
/// </param>
/// <param name="Error">Why the run failed, if it did.</param>
public sealed record RunRecord(RunStatus Status, double[] Values, string? Error = null)
{
    // The payoff is the first metric of every study. This is part of the store's format.
    private const int PayoffIndex = 0;

    /// <summary>Null if the run failed.</summary>
    public double? Payoff { get; } = DefinedValue(Values, PayoffIndex);

    /// <summary>The <see cref="Market.Certificate.SearchedOptimum"/> of a run of exact.</summary>
    /// <param name="objective">The index of that metric.</param>
    /// <param name="upperBound">The index of that metric.</param>
    internal double? SearchedOptimum(int objective, int upperBound) =>
        Status switch
        {
            RunStatus.Optimal => MetricValue(objective),
            RunStatus.Feasible => MetricValue(upperBound),
            _ => null,
        };

    /// <summary>The value of a metric, or null if it is undefined or the run failed.</summary>
    public double? MetricValue(int metricIndex) => DefinedValue(Values, metricIndex);

    internal static RunRecord Failed(string? error) => new(RunStatus.Failed, Values: [], error);

    private static double? DefinedValue(double[] values, int index)
    {
        if (index >= values.Length || double.IsNaN(values[index]))
        {
            return null;
        }

        return values[index];
    }
}
