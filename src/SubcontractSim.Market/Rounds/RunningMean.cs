namespace SubcontractSim.Market.Rounds;

internal static class RunningMean
{
    /// <summary>The mean with one value more. Unlike a sum over a count, it is exact for equal values.</summary>
    /// <param name="count">The number of values, with the new one. The mean of none must be given as 0.</param>
    public static double Next(double mean, double value, int count) => mean + ((value - mean) / count);
}
