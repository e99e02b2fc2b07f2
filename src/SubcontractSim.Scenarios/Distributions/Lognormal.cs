using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Users give the mean and sd of the values. Sigma is the sd of their logarithms.</summary>
internal sealed record Lognormal(double Mean, double Sigma) : Distribution
{
    public static Distribution From(Value parameters, bool _)
    {
        var fields = parameters.Fields("mean", "sd");
        var (mean, sd) = (fields.Required("mean").Positive() ?? 1, fields.Required("sd").NonNegative() ?? 0);
        return new Lognormal(mean, Math.Sqrt(Math.Log(1 + (sd / mean * (sd / mean)))));
    }

    public override double Quantile(double share) =>
        Mean * Math.Exp(Sigma * (StandardNormal.Quantile(share) - (Sigma / 2)));
}
