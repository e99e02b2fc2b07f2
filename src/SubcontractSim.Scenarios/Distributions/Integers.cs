using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Whole numbers, with both ends included.</summary>
internal sealed record Integers(long Min, long Max) : Distribution
{
    public static DistributionKind Kind(AmountShape drawn) =>
        DistributionKind.OfNumbers(
            "integers",
            "Whole numbers, both ends included.",
            [new("min", End(drawn), Example: 1), new("max", End(drawn), Example: 6)],
            values => new Integers((long)values[0], (long)values[1]),
            rising: true
        );

    public override double Quantile(double share) => Min + UniformIndex(share, Max - Min + 1);

    private static WholeShape End(AmountShape drawn) => new(drawn.ZeroAllowed ? 0 : 1, (long)Limits.LargestValue);
}
