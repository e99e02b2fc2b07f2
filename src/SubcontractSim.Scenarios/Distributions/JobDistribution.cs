using SubcontractSim.Input;
using SubcontractSim.Market;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>A type's durations and weights, tied by a Gaussian copula.</summary>
internal sealed record JobDistribution(string Type, Distribution Duration, Distribution Weight, double Correlation)
{
    /// <summary>Keeps a correlated draw strictly between 0 and 1, as a quantile needs.</summary>
    private const double SmallestShare = 1.0 / (1L << 53);

    /// <summary>The job for two independent uniform draws.</summary>
    /// <exception cref="DrawException">A heavy tail gave a value past the limit.</exception>
    public Order Draw(double first, double second)
    {
        var duration = Duration.Quantile(first);
        RequireWithinLimit(duration, "duration");

        var weight = Weight.Quantile(WeightShare(first, second));
        RequireWithinLimit(weight, "weight");

        return new Order(Math.Max(duration, Limits.SmallestValue), Math.Max(weight, 0));
    }

    // The special cases avoid rounding, so that a correlation of −1 gives an exactly antithetical type.
    private double WeightShare(double first, double second) =>
        Correlation switch
        {
            0 => second,
            1 => first,
            -1 => 1 - first,
            _ => CorrelatedShare(first, second),
        };

    private double CorrelatedShare(double first, double second)
    {
        var sharedPart = Correlation * StandardNormal.Quantile(first);
        var independentPart = Math.Sqrt(1 - (Correlation * Correlation)) * StandardNormal.Quantile(second);
        var share = StandardNormal.Cdf(sharedPart + independentPart);
        return Math.Clamp(share, SmallestShare, 1 - SmallestShare);
    }

    private void RequireWithinLimit(double value, string quantity)
    {
        if (value > Limits.LargestValue || double.IsNaN(value))
        {
            throw new DrawException(
                $"The type {Wording.Quote(Type)} drew a {quantity} above the limit of 1e15. "
                    + "Give its distribution a lighter tail."
            );
        }
    }
}
