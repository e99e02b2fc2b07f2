using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record DrawnField(OrderField Field, Distribution Distribution);

/// <summary>How a type's orders are drawn. A Gaussian copula ties the weight to the duration.</summary>
internal sealed record JobDistribution(string Type, DrawnField[] Fields, double Correlation)
{
    /// <exception cref="DrawException">A heavy tail gave a value past the limit.</exception>
    public Order Draw(JobDraws draws) => DrawOnto(OrderField.DefaultOrder, draws);

    /// <summary>A copy of the order, with the drawn attributes replaced by new draws.</summary>
    public Order DrawOnto(Order order, JobDraws draws)
    {
        foreach (var (field, distribution) in Fields)
        {
            var share = draws[field.DrawIndex];
            if (Correlation != 0 && ReferenceEquals(field, OrderField.Weight))
            {
                share = WeightShare(draws[OrderField.Duration.DrawIndex], share);
            }

            var value = distribution.Quantile(share);
            RequireWithinLimit(value, field);
            order = field.With(order, Math.Max(value, field.ZeroAllowed ? 0 : Limits.SmallestValue));
        }

        return order;
    }

    // The special cases avoid rounding, so that a correlation of −1 gives an exactly antithetical type.
    private double WeightShare(double first, double second) =>
        Correlation switch
        {
            1 => first,
            -1 => 1 - first,
            _ => CorrelatedShare(first, second),
        };

    private double CorrelatedShare(double first, double second)
    {
        var sharedPart = Correlation * StandardNormal.Quantile(first);
        var independentPart = Math.Sqrt(1 - (Correlation * Correlation)) * StandardNormal.Quantile(second);
        var share = StandardNormal.Cdf(sharedPart + independentPart);
        return Math.Clamp(share, Distribution.SmallestShare, 1 - Distribution.SmallestShare);
    }

    private void RequireWithinLimit(double value, OrderField field)
    {
        if (value > Limits.LargestValue || double.IsNaN(value))
        {
            throw new DrawException(
                $"The type {Wording.Quote(Type)} drew {field.NameWithArticle} above the limit of 1e15. "
                    + "Give its distribution a lighter tail."
            );
        }
    }
}
