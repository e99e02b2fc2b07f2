using MathNet.Numerics.Statistics;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Analysis;

/// <summary>
/// Estimates a point's mean over the draws of a reference point that has more. Its plain mean holds the luck of its few
/// draws, and the reference shows how lucky those were. This is the estimator of double sampling.
/// </summary>
internal static class AdjustedMean
{
    /// <summary>Corrects by as much as the two points move together, so the interval is hardly ever wider.</summary>
    /// <param name="values">By replication, with null where there is no result. So are the reference's.</param>
    /// <returns>Null if the point has all the reference's draws, or too few to adjust.</returns>
    public static Estimate? ByRegression(double?[] values, double?[] reference) =>
        Adjust(values, reference, RegressionSlope);

    /// <summary>Keeps the point on the side of the reference where it is on the draws that they share.</summary>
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

        // The error of a mean over all the reference's draws, plus that of guessing the draws which the point lacks.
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
    /// The ratio of the means, or 1 where a ratio would say nothing. One above 1 would magnify the reference's noise.
    /// </summary>
    private static double OrderKeepingSlope(double[] own, double[] other)
    {
        var isRatioSound = own.Min() >= 0 && other.Min() >= 0 && other.Max() > 0;
        return isRatioSound ? Math.Min(1, own.Sum() / other.Sum()) : 1;
    }
}
