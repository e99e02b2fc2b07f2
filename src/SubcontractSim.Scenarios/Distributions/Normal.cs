using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>A normal distribution cut off at zero. The mean and sd are those before the cut.</summary>
internal sealed record Normal(double Mean, double Sd) : Distribution
{
    private readonly double _aboveZero = Sd > 0 ? StandardNormal.Cdf(Mean / Sd) : 1;

    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("mean", "sd");
        return new Normal(fields.Required("mean").Amount(zeroAllowed) ?? 1, fields.Required("sd").NonNegative() ?? 0);
    }

    public override double Quantile(double share) => Mean - (Sd * StandardNormal.Quantile((1 - share) * _aboveZero));
}
