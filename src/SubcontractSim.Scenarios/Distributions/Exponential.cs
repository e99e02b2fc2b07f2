using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record Exponential(double Mean) : Distribution
{
    public static Distribution From(Value parameters, bool _) =>
        new Exponential(parameters.Fields("mean").Required("mean").Positive() ?? 1);

    public override double Quantile(double share) => -Mean * Math.Log(1 - share);
}
