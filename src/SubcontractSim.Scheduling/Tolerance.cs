namespace SubcontractSim.Scheduling;

/// <summary>The relative tolerances of the library, from the widest to the narrowest.</summary>
internal static class Tolerance
{
    /// <summary>
    /// A speedup below this share of its job's duration does not count as service. Speedups shrink geometrically, so a
    /// long sequence has many such slivers.
    /// </summary>
    public const double Served = 1e-9;

    /// <summary>A schedule this close to an upper bound is optimal, so two optimal payoffs may differ by it.</summary>
    public const double Optimal = 1e-9;

    /// <summary>A search ignores gains below this, which leaves room within <see cref="Optimal"/>.</summary>
    public const double Gain = 1e-10;

    /// <summary>Two computed values this close may be the same number, rounded differently.</summary>
    public const double Rounding = 1e-12;

    /// <summary>An absolute limit. A double below it has too few digits for the relative tolerances to hold.</summary>
    public const double Underflow = 1e-300;
}
