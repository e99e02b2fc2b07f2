using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>The ends are never drawn, so a duration's range may start at 0.</summary>
internal sealed record Uniform(double Min, double Max) : Distribution
{
    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("min", "max");
        var min = fields.Required("min").NonNegative();
        var max = fields.Required("max").Amount(zeroAllowed);
        RequireOrder(parameters, min, max, "min", "max");
        return new Uniform(min ?? 1, max ?? 1);
    }

    public override double Quantile(double share) => Min + (share * (Max - Min));
}
