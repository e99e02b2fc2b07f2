namespace SubcontractSim.Studies.Analysis;

/// <summary>Says when a mean is near enough to normal for Student's t and for Kim and Nelson's boundary.</summary>
internal static class SkewRule
{
    /// <summary>The size that a sample with this skewness needs.</summary>
    public static double DrawsNeeded(double skewness) => 28 + (25 * skewness * skewness);

    /// <summary>
    /// Whether a sample is too small for its skewness, and is more skewed than a normal sample would be by chance.
    /// </summary>
    public static bool IsClearlyBroken(int draws, double skewness)
    {
        var standardError = Math.Sqrt(6.0 / draws);
        return draws < DrawsNeeded(skewness) && Math.Abs(skewness) > 3 * standardError;
    }
}
