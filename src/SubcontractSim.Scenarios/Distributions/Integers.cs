using SubcontractSim.Input;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Whole numbers, with both ends included.</summary>
internal sealed record Integers(long Min, long Max) : Distribution
{
    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("min", "max");
        var smallest = zeroAllowed ? 0 : 1;
        var min = fields.Required("min").WholeNumber(smallest, (long)Limits.LargestValue);
        var max = fields.Required("max").WholeNumber(smallest, (long)Limits.LargestValue);
        RequireOrder(parameters, min, max, "min", "max");
        return new Integers(min ?? 1, max ?? 1);
    }

    public override double Quantile(double share) => Min + UniformIndex(share, Max - Min + 1);
}
