namespace SubcontractSim.Scenarios.Distributions;

internal static class StandardNormal
{
    public static double Cdf(double value) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, value);

    public static double Quantile(double share) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, share);
}
