using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

internal sealed record Triangular(double Min, double Mode, double Max) : Distribution
{
    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("min", "mode", "max");
        var min = fields.Required("min").NonNegative();
        var mode = fields.Required("mode").NonNegative();
        var max = fields.Required("max").Amount(zeroAllowed);
        RequireOrder(parameters, min, mode, "min", "mode");
        RequireOrder(parameters, mode, max, "mode", "max");
        return new Triangular(min ?? 1, mode ?? 1, max ?? 1);
    }

    public override double Quantile(double share) =>
        Min == Max ? Min : MathNet.Numerics.Distributions.Triangular.InvCDF(Min, Max, Mode, share);
}
