namespace SubcontractSim.Scheduling.Search;

/// <summary>The start of a sequence in the depth-first search.</summary>
/// <remarks>
/// <para>
/// The depth-first search grows sequences from the front. A job expires when its piece would no longer gain anything. A
/// branch that has gained F by time t reaches at most F + V(t) + the tolls of the unused jobs that have not expired,
/// where V comes from <see cref="Tolling.TollRelaxation"/>.
/// </para>
/// <para>
/// A branch also keeps a range of prices, as a <see cref="Label"/> does. The branch loses the prices at which it would
/// gain by leaving out its last job, by exchanging its last two jobs, or by inserting a job that expired unused. The
/// hull rule holds too. So does the price rule, with each job's break-even price in place of its weight.
/// </para>
/// </remarks>
/// <param name="Time">When its last piece ends.</param>
/// <param name="Profit">What it has gained.</param>
/// <param name="Prices">The prices of delay at which it could be the start of an optimum.</param>
internal readonly record struct Branch(double Time, double Profit, PriceRange Prices)
{
    /// <summary>
    /// This branch's prices, without those at which a rival branch is better by more than the margin.
    /// </summary>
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
    /// Whether this branch ends no later than the other, has gained no less, and allows all of the other's prices.
    /// </summary>
    public bool Covers(Branch other) =>
        Time <= other.Time
        && Profit >= other.Profit
        && Prices.Low <= other.Prices.Low
        && Prices.High >= other.Prices.High;
}
