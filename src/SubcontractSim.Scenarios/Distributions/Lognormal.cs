using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Users give the mean and sd of the values. Sigma is the sd of their logarithms.</summary>
internal sealed record Lognormal(double Mean, double Sigma) : Distribution
{
    public static Distribution From(Value parameters, bool _)
    {
        var fields = parameters.Fields("mean", "sd");
        var mean = fields.Required("mean").Positive() ?? 1;
        var sd = fields.Required("sd").NonNegative() ?? 0;
        var relativeSd = sd / mean;
        var sigma = Math.Sqrt(Math.Log(1 + (relativeSd * relativeSd)));
        return new Lognormal(mean, sigma);
    }

    public override double Quantile(double share) =>
        Mean * Math.Exp(Sigma * (StandardNormal.Quantile(share) - (Sigma / 2)));
}
