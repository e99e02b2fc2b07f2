namespace SubcontractSim.Tests;

/// <summary>Assertions to the relative tolerance that the product promises.</summary>
internal static class Near
{
    private const double Tolerance = 1e-9;

    public static void Equal(double expected, double actual, object? context = null) =>
        Assert.True(
            Math.Abs(expected - actual) <= Tolerance * Math.Abs(expected),
            $"Expected {expected:R}, but got {actual:R}. {context}"
        );

    public static void AtMost(double small, double large, object? context = null) =>
        Assert.True(small <= large * (1 + Tolerance), $"{small:R} is above {large:R}. {context}");
}
