namespace SubcontractSim.Scheduling.Search;

/// <summary>The start of a sequence in the depth-first search.</summary>
/// <param name="Time">When its last piece ends.</param>
/// <param name="Profit">What it has gained.</param>
/// <param name="Prices">The prices of delay at which it could be the start of an optimum.</param>
internal readonly record struct Branch(double Time, double Profit, PriceRange Prices)
{
    /// <summary>Its prices, less those at which a rival start is better by more than the margin.</summary>
    public PriceRange PricesAgainst(double rivalTime, double rivalProfit, double margin)
    {
        var lead = Profit - rivalProfit + margin;
        var delay = Time - rivalTime;
        if (delay == 0)
        {
            return lead < 0 ? PriceRange.None : Prices;
        }

        return delay > 0 ? Prices.AtMost(lead / delay) : Prices.AtLeast(lead / delay);
    }

    /// <summary>
    /// Whether it is no later than another, has gained no less, and allows all of the other's prices.
    /// </summary>
    public bool Covers(Branch other) =>
        Time <= other.Time
        && Profit >= other.Profit
        && Prices.Low <= other.Prices.Low
        && Prices.High >= other.Prices.High;
}
