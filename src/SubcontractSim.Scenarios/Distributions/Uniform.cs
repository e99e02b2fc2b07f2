using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>The ends are never drawn, so a duration's range may start at 0.</summary>
internal sealed record Uniform(double Min, double Max) : Distribution
{
    public static DistributionKind Kind(AmountShape drawn) =>
        DistributionKind.OfNumbers(
            "uniform",
            "Evenly spread.",
            [new("min", AmountShape.NonNegative, Example: 1), new("max", drawn, Example: 9)],
            values => new Uniform(values[0], values[1]),
            rising: true
        );

    public override double Quantile(double share) => Min + (share * (Max - Min));
}
