using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record Pareto(double Min, double Shape) : Distribution
{
    public static Distribution From(Value parameters, bool _)
    {
        var fields = parameters.Fields("min", "shape");
        var min = fields.Required("min").Positive() ?? 1;
        var shape = fields.Required("shape").Positive() ?? 1;
        return new Pareto(min, shape);
    }

    public override double Quantile(double share) => Min * Math.Pow(1 - share, -1 / Shape);
}
