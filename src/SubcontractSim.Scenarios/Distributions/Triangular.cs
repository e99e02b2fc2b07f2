using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record Triangular(double Min, double Mode, double Max) : Distribution
{
    public static DistributionKind Kind(AmountShape drawn) =>
        DistributionKind.OfNumbers(
            "triangular",
            "Rising to the mode, then falling.",
            [
                new("min", AmountShape.NonNegative, Example: 1),
                new("mode", AmountShape.NonNegative, Example: 3),
                new("max", drawn, Example: 9),
            ],
            values => new Triangular(values[0], values[1], values[2]),
            rising: true
        );

    public override double Quantile(double share) =>
        Min == Max ? Min : MathNet.Numerics.Distributions.Triangular.InvCDF(Min, Max, Mode, share);
}
