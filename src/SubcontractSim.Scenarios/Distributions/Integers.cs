using SubcontractSim.Input;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Whole numbers, with both ends included.</summary>
internal sealed record Integers(long Min, long Max) : Distribution
{
    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("min", "max");
        long? Read(string key) => fields.Required(key).Whole(zeroAllowed ? 0 : 1, (long)Limits.Value);
        var (min, max) = (Read("min"), Read("max"));
        RequireOrder(parameters, min, max, "min", "max");
        return new Integers(min ?? 1, max ?? 1);
    }

    public override double Quantile(double share) => Min + Index(share, Max - Min + 1);
}
