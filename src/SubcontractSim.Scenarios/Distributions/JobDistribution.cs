using SubcontractSim.Input;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>A type's durations and weights, tied by a Gaussian copula.</summary>
internal sealed record JobDistribution(string Type, Distribution Duration, Distribution Weight, double Correlation)
{
    private const double SmallestShare = 1.0 / (1L << 53);

    /// <exception cref="DrawException">A heavy tail gave a value past the limit.</exception>
    public Job Draw(double first, double second) =>
        new(
            Math.Max(WithinLimit(Duration.Quantile(first), "duration"), Limits.SmallestValue),
            Math.Max(WithinLimit(Weight.Quantile(WeightShare(first, second)), "weight"), 0)
        );

    // The special cases are exact, so that −1 gives a truly antithetical type.
    private double WeightShare(double first, double second) =>
        Correlation switch
        {
            0 => second,
            1 => first,
            -1 => 1 - first,
            _ => Math.Clamp(
                StandardNormal.Cdf(
                    (Correlation * StandardNormal.Quantile(first))
                        + (Math.Sqrt(1 - (Correlation * Correlation)) * StandardNormal.Quantile(second))
                ),
                SmallestShare,
                1 - SmallestShare
            ),
        };

    private double WithinLimit(double value, string what) =>
        value <= Limits.Value
            ? value
            : throw new DrawException(
                $"The type {Wording.Quote(Type)} drew a {what} above the limit of 1e15. "
                    + "Give its distribution a lighter tail."
            );
}
