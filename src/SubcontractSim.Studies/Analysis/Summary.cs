using MathNet.Numerics.Statistics;

namespace SubcontractSim.Studies.Analysis;

/// <summary>One metric over the replications of a point. Quantiles interpolate as R and pandas do by default.</summary>
public sealed record Summary(Estimate Estimate, double? P05, double? Median, double? P95)
{
    public static Summary FromSample(List<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return new Summary(
            Estimate.FromSample(values),
            P05: Quantile(sorted, 0.05),
            Median: Quantile(sorted, 0.5),
            P95: Quantile(sorted, 0.95)
        );
    }

    private static double? Quantile(double[] sorted, double share) =>
        sorted.Length > 0 ? SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7) : null;
}
