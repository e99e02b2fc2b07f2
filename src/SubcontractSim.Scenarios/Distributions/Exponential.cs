using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record Exponential(double Mean) : Distribution
{
    public static DistributionKind Kind { get; } =
        DistributionKind.OfNumbers(
            "exponential",
            "Many short and a few long.",
            [new("mean", AmountShape.Positive, Example: 6)],
            values => new Exponential(values[0])
        );

    public override double Quantile(double share) => -Mean * Math.Log(1 - share);
}
