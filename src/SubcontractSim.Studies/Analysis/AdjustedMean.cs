using MathNet.Numerics.Statistics;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Analysis;

/// <summary>
/// Estimates the mean that a point would have on all the draws of a reference point. The point's few draws may have
/// been lucky, and the reference's values on those draws show how lucky. This is the double sampling estimator.
/// </summary>
internal static class AdjustedMean
{
    /// <summary>Adjusts by the regression slope on the reference, which hardly ever widens the interval.</summary>
    /// <param name="values">
    /// By replication, with null where there is no result. The reference has the same form.
    /// </param>
    /// <returns>Null if the point has all the reference's draws, or too few to adjust.</returns>
    public static Estimate? ByRegression(double?[] values, double?[] reference) =>
        Adjust(values, reference, RegressionSlope);

    /// <summary>
    /// Adjusts so that a point which trails the reference on their shared draws still trails it, and vice versa.
    /// </summary>
    /// <inheritdoc cref="ByRegression"/>
    public static Estimate? KeepingOrder(double?[] values, double?[] reference) =>
        Adjust(values, reference, OrderKeepingSlope);

    private static Estimate? Adjust(double?[] values, double?[] reference, Func<double[], double[], double> findSlope)
    {
        var shared = values.Zip(reference).Where(pair => pair.First is not null && pair.Second is not null).ToArray();
        var whole = new RunningStatistics(reference.OfType<double>());
        if (shared.Length == whole.Count || shared.Length < Estimate.MinCountForInterval)
        {
            return null;
        }

        var own = Array.ConvertAll(shared, pair => pair.First!.Value);
        var other = Array.ConvertAll(shared, pair => pair.Second!.Value);
        var slope = findSlope(own, other);
        var mean = own.Mean() + (slope * (whole.Mean - other.Mean()));
        var residualVariance = own.Zip(other, (value, otherValue) => value - (slope * otherValue)).Variance();

        // The variance of a mean over all the reference's draws, plus that of predicting the point's missing draws.
        var lackingWeight = (1.0 / shared.Length) - (1.0 / whole.Count);
        var variance = (own.Variance() / whole.Count) + (residualVariance * lackingWeight);
        var halfWidth = Estimate.CriticalValue(shared.Length - 1) * Math.Sqrt(variance);
        return new Estimate(shared.Length, mean, own.StandardDeviation(), halfWidth);
    }

    private static double RegressionSlope(double[] own, double[] other)
    {
        // A spread this small is rounding, and a slope fitted to it would be noise.
        var hasSpread = other.StandardDeviation() > Tolerance.Optimal * other.MaximumAbsolute();
        return hasSpread ? own.Covariance(other) / other.Variance() : 0;
    }

    /// <summary>
    /// The ratio of the two means, capped at 1 because a greater slope would magnify the reference's noise. The slope
    /// is 1 if any value is negative or the reference is always 0.
    /// </summary>
    private static double OrderKeepingSlope(double[] own, double[] other)
    {
        var isRatioSound = own.Min() >= 0 && other.Min() >= 0 && other.Max() > 0;
        return isRatioSound ? Math.Min(1, own.Sum() / other.Sum()) : 1;
    }
}
