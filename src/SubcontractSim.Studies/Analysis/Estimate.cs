using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Analysis;

/// <summary>
/// A sample's mean, with its 95% interval by Student's t. A statistic is null if the sample is too small for it.
/// </summary>
public sealed record Estimate(int N, double? Mean, double? Sd, double? HalfWidth)
{
    internal const int MinCountForInterval = 2;

    // A two-sided 95% interval leaves 2.5% above it.
    private const double UpperQuantile = 0.975;

    // Cached by degrees of freedom, because inverting the distribution is slow.
    private static readonly ConcurrentDictionary<long, double> CriticalValues = new();

    /// <summary>
    /// Whether the sample is so skewed for its size that the interval misses more than 5% of the time.
    /// </summary>
    public bool IsTooSkewed { get; private init; }

    public double? Low => Mean - HalfWidth;

    public double? High => Mean + HalfWidth;

    /// <summary>Whether the interval leaves out 0, so that a difference is more than noise.</summary>
    public bool IsClearOfZero => Low > 0 || High < 0;

    public static Estimate FromSample(IEnumerable<double> values)
    {
        var sample = new RunningStatistics(values);
        var count = (int)sample.Count;
        if (count < MinCountForInterval)
        {
            double? mean = count > 0 ? sample.Mean : null;
            return new Estimate(count, mean, Sd: null, HalfWidth: null);
        }

        // Values that differ only by rounding can have any skewness.
        var hasSpread = sample.StandardDeviation > Tolerance.Optimal * Math.Abs(sample.Mean);
        return new Estimate(count, sample.Mean, sample.StandardDeviation, IntervalHalfWidth(sample))
        {
            IsTooSkewed = hasSpread && SkewRule.IsClearlyBroken(count, sample.Skewness),
        };
    }

    /// <summary>The differences between two series, at the places where both have a value.</summary>
    public static Estimate FromDifferences(IEnumerable<double?> values, IEnumerable<double?> baseline)
    {
        var differences = values.Zip(baseline, (value, baselineValue) => value - baselineValue);
        return FromSample(differences.OfType<double>());
    }

    /// <summary>Whether these differences are too small to count beside a figure of the given size.</summary>
    public bool IsNegligibleBeside(double? size)
    {
        if (Mean is not { } mean)
        {
            return false;
        }

        var typicalDifference = Math.Abs(mean) + (Sd ?? 0);
        return typicalDifference <= Tolerance.Optimal * Math.Abs(size ?? 0);
    }

    internal static double IntervalHalfWidth(RunningStatistics sample) =>
        CriticalValue(sample.Count - 1) * sample.StandardDeviation / Math.Sqrt(sample.Count);

    internal static double CriticalValue(long degreesOfFreedom) =>
        CriticalValues.GetOrAdd(degreesOfFreedom, ComputeCriticalValue);

    private static double ComputeCriticalValue(long degreesOfFreedom) =>
        StudentT.InvCDF(location: 0, scale: 1, degreesOfFreedom, UpperQuantile);
}
