namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The values that the price of delay q may have at a cut of an optimal sequence. The price is
/// w₁/2 + w₂/4 + … over the jobs after the cut: what they lose for each unit of time that they start later.
/// </summary>
internal readonly record struct PriceRange(double Low, double High)
{
    public static PriceRange Any => new(0, double.PositiveInfinity);

    public static PriceRange None => new(double.PositiveInfinity, 0);

    public bool IsEmpty => Low > High;

    public PriceRange AtLeast(double low) => low > Low ? this with { Low = low } : this;

    public PriceRange AtMost(double high) => high < High ? this with { High = high } : this;

    /// <summary>
    /// The range one cut later, after a job of this weight. Rounding errors double at each such step,
    /// so both ends are rounded outwards.
    /// </summary>
    public PriceRange After(double weight)
    {
        var low = Math.BitDecrement((2 * Low) - weight);
        var high = Math.BitIncrement((2 * High) - weight);
        return new PriceRange(low, high);
    }

    /// <summary>
    /// The price rule: what the remaining jobs allow, given their weights in falling order. The price is greatest
    /// when all of them run, heaviest first. Every job heavier than the price must run, or inserting it would gain,
    /// and the price is least when only those run, heaviest last.
    /// </summary>
    /// <remarks>
    /// The lower end starts at q = 0, takes the weights from the heaviest down, and sets q ← (q + w)/2 while w is above
    /// q. If some weight that was taken is not above the true price, then neither is this q. Otherwise all those jobs
    /// run, by the expiry rule. Heaviest last is their cheapest order, and other jobs can only raise the price.
    /// </remarks>
    /// <param name="heaviest">All the weights, or some of the greatest. Fewer give a wider range.</param>
    /// <param name="nextWeight">No weight that was left out is above this.</param>
    public static PriceRange AllowedBy(ReadOnlySpan<double> heaviest, double nextWeight)
    {
        var low = 0.0;
        for (var i = 0; i < heaviest.Length && heaviest[i] > low; i++)
        {
            low = (low + heaviest[i]) / 2;
        }

        var high = nextWeight;
        for (var i = heaviest.Length - 1; i >= 0; i--)
        {
            high = (high + heaviest[i]) / 2;
        }

        return new PriceRange(low * (1 - Tolerance.Rounding), high * (1 + Tolerance.Rounding));
    }
}
