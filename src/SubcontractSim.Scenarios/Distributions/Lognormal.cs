using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>The mean and sd are those of the values. Sigma is the sd of their logarithms.</summary>
internal sealed record Lognormal(double Mean, double RelativeSd) : Distribution
{
    private readonly double _sigma = Math.Sqrt(Math.Log(1 + (RelativeSd * RelativeSd)));

    public static DistributionKind Kind { get; } =
        DistributionKind.OfNumbers(
            "lognormal",
            "With the mean and sd of the values.",
            [new("mean", AmountShape.Positive, Example: 80), new("sd", AmountShape.NonNegative, Example: 40)],
            values => new Lognormal(values[0], RelativeSd: values[1] / values[0])
        );

    public override double Quantile(double share) =>
        Mean * Math.Exp(_sigma * (StandardNormal.Quantile(share) - (_sigma / 2)));
}
