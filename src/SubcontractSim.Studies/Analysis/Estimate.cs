using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SubcontractSim.Studies.Analysis;

/// <summary>A sample's mean, with its 95% interval by Student's t. What the sample is too small for is null.</summary>
public sealed record Estimate(int N, double? Mean, double? Sd, double? HalfWidth)
{
    private static readonly ConcurrentDictionary<long, double> CriticalValues = new();

    public double? Low => Mean - HalfWidth;

    public double? High => Mean + HalfWidth;

    /// <summary>Whether the interval leaves out 0, so that a difference is more than noise.</summary>
    public bool IsClearOfZero => Low > 0 || High < 0;

    public static Estimate FromSample(IEnumerable<double> values)
    {
        var sample = new RunningStatistics(values);
        return sample.Count < 2
            ? new Estimate((int)sample.Count, sample.Count == 1 ? sample.Mean : null, null, null)
            : new Estimate((int)sample.Count, sample.Mean, sample.StandardDeviation, HalfWidthOf(sample));
    }

    /// <summary>The differences between two series, at the places where both have a value.</summary>
    public static Estimate FromDifferences(IEnumerable<double?> values, IEnumerable<double?> baseline) =>
        FromSample(values.Zip(baseline, (value, other) => value - other).OfType<double>());

    internal static double HalfWidthOf(RunningStatistics sample) =>
        CriticalValue(sample.Count - 1) * sample.StandardDeviation / Math.Sqrt(sample.Count);

    internal static double CriticalValue(long freedom) =>
        CriticalValues.GetOrAdd(freedom, degrees => StudentT.InvCDF(0, 1, degrees, 0.975));
}
