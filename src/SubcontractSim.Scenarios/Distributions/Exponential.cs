using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record Exponential(double Mean) : Distribution
{
    public static Distribution From(Value parameters, bool _)
    {
        var fields = parameters.Fields("mean");
        var mean = fields.Required("mean").Positive() ?? 1;
        return new Exponential(mean);
    }

    public override double Quantile(double share) => -Mean * Math.Log(1 - share);
}
