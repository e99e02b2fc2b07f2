namespace SubcontractSim.Studies.Figures;

internal static class Gini
{
    /// <summary>
    /// The mean absolute difference over all n² ordered pairs, as a share of twice the mean: 0 when all are equal,
    /// and 1 − 1/n when one has everything. Undefined when all are 0.
    /// </summary>
    /// <param name="values">None may be negative.</param>
    public static double? Coefficient(ReadOnlySpan<double> values)
    {
        var sorted = SortNonNegative(values);
        var total = sorted.Sum();
        var differences = 0.0;
        for (var i = 1; i < sorted.Length; i++)
        {
            // This gap separates i values from the other n − i, so it is part of i × (n − i) differences.
            var gap = sorted[i] - sorted[i - 1];
            differences += gap * i * (sorted.Length - i);
        }

        return total > 0 ? differences / (sorted.Length * total) : null;
    }

    /// <summary>Most speedups are 0, and those can go first without being sorted.</summary>
    private static double[] SortNonNegative(ReadOnlySpan<double> values)
    {
        var sorted = new double[values.Length];
        var firstPositive = sorted.Length;
        foreach (var value in values)
        {
            if (value > 0)
            {
                firstPositive--;
                sorted[firstPositive] = value;
            }
        }

        sorted.AsSpan(firstPositive).Sort();
        return sorted;
    }
}
