namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The floor rule. Take a remaining job j. The jobs that sort after j and are lighter stay off the staircase until j
/// has run, so they all remain at the cut after j, wherever that cut is. The price rule's lower end holds for any
/// subset of the remaining jobs. Its value for these jobs is therefore a floor under the price after j.
/// </summary>
internal sealed class PriceFloors(Candidate[] sorted, RemainingJobs remaining)
{
    // A floor reads at most this many jobs. Any subset gives a valid floor.
    private const int JobsRead = 100;

    // Sets how high a floor must be to count in LeastPrice. Any value is safe, and this value pruned most in trials.
    private const double BaseDepth = 5;

    private readonly double?[] _floors = new double?[sorted.Length];

    /// <summary>Whether the shortest or the heaviest remaining job has a floor above half its weight.</summary>
    public bool AreHigh => IsHigh(remaining.Shortest) || IsHigh(remaining.NextLighter(remaining.End));

    /// <summary>The least price at the cut after a remaining job, if it ever runs.</summary>
    public double After(int job) => _floors[job] ??= Compute(job);

    /// <summary>
    /// Raises the price rule's lower end for the current state. The price rule assumes a price of 0 after the heavy
    /// jobs. If it takes only jobs whose floors reach some base price, the price after the last of them is at least
    /// that base, so the rule can start from the base instead of 0.
    /// </summary>
    public double LeastPrice(double priceRuleLow)
    {
        var job = remaining.NextLighter(remaining.End);
        var greatestWeight = sorted[job].Weight;
        var basePrice = greatestWeight - (BaseDepth * (greatestWeight - priceRuleLow));
        if (basePrice <= 0)
        {
            return priceRuleLow;
        }

        var price = basePrice;
        var least = priceRuleLow;
        for (var read = 0; read < RemainingJobs.WeightsConsidered && IsHeavierThan(job, least); read++)
        {
            if (After(job) >= basePrice)
            {
                price = (price + sorted[job].Weight) / 2;
                least = Math.Max(least, price * (1 - Tolerance.Rounding));
            }

            job = remaining.NextLighter(job);
        }

        return least;
    }

    private double Compute(int job)
    {
        var floor = 0.0;
        var lighter = remaining.NextLighter(job);
        for (var read = 0; read < JobsRead && IsHeavierThan(lighter, floor); read++)
        {
            if (lighter > job && sorted[lighter].Weight < sorted[job].Weight)
            {
                floor = (floor + sorted[lighter].Weight) / 2;
            }

            lighter = remaining.NextLighter(lighter);
        }

        return floor * (1 - Tolerance.Rounding);
    }

    private bool IsHigh(int job) => After(job) > sorted[job].Weight / 2;

    private bool IsHeavierThan(int job, double price) => job != remaining.End && sorted[job].Weight > price;
}
