using MathNet.Numerics.Statistics;

namespace SubcontractSim.Studies.Analysis;

/// <summary>One metric over the replications of a point. Quantiles interpolate as R and pandas do by default.</summary>
public sealed record Summary(Estimate Estimate, double? P05, double? Median, double? P95)
{
    public static Summary Of(List<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        double? Quantile(double share) =>
            sorted.Length > 0 ? SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7) : null;
        return new Summary(Estimate.FromSample(values), Quantile(0.05), Quantile(0.5), Quantile(0.95));
    }
}
