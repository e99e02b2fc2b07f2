namespace SubcontractSim.Studies.Metrics;

internal static class Gini
{
    /// <summary>
    /// The mean absolute difference over all n² ordered pairs, as a share of twice the mean: 0 when all are equal,
    /// and 1 − 1/n when one has everything. Undefined when all are 0.
    /// </summary>
    public static double? Of(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        var (total, differences) = (0.0, 0.0);
        for (var i = 0; i < sorted.Length; i++)
        {
            // The gap below the i-th value lies between i × (n − i) pairs.
            differences += i > 0 ? (sorted[i] - sorted[i - 1]) * i * (sorted.Length - i) : 0;
            total += sorted[i];
        }

        return total > 0 ? differences / (sorted.Length * total) : null;
    }
}
