using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>A normal distribution cut off at zero. The mean and sd are those before the cut.</summary>
internal sealed record Normal(double Mean, double Sd) : Distribution
{
    private readonly double _shareAboveZero = Sd > 0 ? StandardNormal.Cdf(Mean / Sd) : 1;

    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("mean", "sd");
        var mean = fields.Required("mean").Amount(zeroAllowed) ?? 1;
        var sd = fields.Required("sd").NonNegative() ?? 0;
        return new Normal(mean, sd);
    }

    public override double Quantile(double share)
    {
        // The share of the uncut distribution that lies above the result.
        var upperTail = (1 - share) * _shareAboveZero;
        return Mean - (Sd * StandardNormal.Quantile(upperTail));
    }
}
