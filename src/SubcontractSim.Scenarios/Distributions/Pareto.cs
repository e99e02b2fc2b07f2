using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record Pareto(double Min, double Shape) : Distribution
{
    public static DistributionKind Kind { get; } =
        DistributionKind.OfNumbers(
            "pareto",
            "A heavy tail.",
            [
                new("min", AmountShape.Positive, Example: 1),
                new("shape", AmountShape.Positive, Example: 3) { HasUnit = false },
            ],
            values => new Pareto(values[0], values[1])
        );

    public override bool HasMean => Shape > 1;

    public override bool HasVariance => Shape > 2;

    public override double Quantile(double share) => Min * Math.Pow(1 - share, -1 / Shape);
}
