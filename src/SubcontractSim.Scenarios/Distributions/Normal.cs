using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>A normal distribution cut off at zero. The mean and sd are those before the cut.</summary>
internal sealed record Normal(double Mean, double Sd) : Distribution
{
    private readonly double _shareAboveZero = Sd > 0 ? StandardNormal.Cdf(Mean / Sd) : 1;

    public static DistributionKind Kind(AmountShape drawn) =>
        DistributionKind.OfNumbers(
            "normal",
            "Cut off at zero.",
            [new("mean", drawn, Example: 50), new("sd", AmountShape.NonNegative, Example: 5)],
            values => new Normal(values[0], values[1])
        );

    public override double Quantile(double share)
    {
        // The share of the uncut distribution that lies above the result.
        var upperTail = (1 - share) * _shareAboveZero;
        return Mean - (Sd * StandardNormal.Quantile(upperTail));
    }
}
