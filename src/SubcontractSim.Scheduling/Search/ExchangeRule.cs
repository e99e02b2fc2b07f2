namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The exchange rule. Of two jobs that run, let the later be longer by Δp and heavier by Δw, both of one sign.
/// Exchanging them gains (Δw·T − Δp·Q)/2. T is the time between their starts. Q is the price after the earlier, less
/// the price after the later, had the later the earlier's weight. No optimum gains, which confines its prices.
/// A price is dropped only if the exchange gains more than the margin.
/// </summary>
/// <remarks>
/// One of the two jobs has both the greater p and the greater w. So the gain's rounding error is under about 1e-14 of
/// that job's p·w, which is far below the margin. The rule never looks back past a tie or a photo-finish.
/// </remarks>
internal sealed class ExchangeRule(
    Candidate[] sorted,
    RemainingJobs remaining,
    PriceFloors floors,
    List<Step> steps,
    double margin
)
{
    // A job is compared with this many jobs on each side. More would barely narrow its range.
    private const int JobsCompared = 4;

    /// <summary>Narrows the prices at the cut after a job of the staircase, which runs next after a label.</summary>
    public PriceRange Narrow(PriceRange prices, in Label label, int position)
    {
        prices = AgainstEarlierJobs(prices, label, sorted[position]);
        return prices.IsEmpty ? prices : AgainstLaterJobs(prices, label.Time, position);
    }

    private PriceRange AgainstEarlierJobs(PriceRange prices, in Label label, Candidate job)
    {
        var step = label.Step;
        var earlierStart = label.Time;

        // Had the job the earlier one's weight w, the price after that one would be priceBetween + share × (w + q).
        var priceBetween = 0.0;
        var share = 0.5;
        for (var count = Math.Min(JobsCompared, label.StepsSinceReset); count > 0; count--)
        {
            var earlier = sorted[step.Position];
            earlierStart = (2 * earlierStart) - earlier.Duration;
            var longerBy = job.Duration - earlier.Duration;
            var heavierBy = job.Weight - earlier.Weight;
            var isLarger = longerBy > 0 && heavierBy > 0;
            var isSmaller = longerBy < 0 && heavierBy < 0;
            if (isLarger || isSmaller)
            {
                var fall = BreakEvenFall(longerBy, heavierBy, label.Time - earlierStart);
                var limit = (priceBetween + (share * earlier.Weight) - fall) / (1 - share);
                prices = isLarger ? prices.AtMost(limit) : prices.AtLeast(limit);
            }

            priceBetween = (priceBetween + earlier.Weight) / 2;
            share /= 2;
            step = steps[step.Previous];
        }

        return prices;
    }

    /// <summary>
    /// The jobs further up the staircase are heavier than the price, so they run later. For each, T is at least this
    /// job's speedup, and Q is at most the price after this job less the floor of that one.
    /// </summary>
    private PriceRange AgainstLaterJobs(PriceRange prices, double start, int position)
    {
        var job = sorted[position];
        var speedup = (job.Duration - start) / 2;
        var next = remaining.NextOnStaircase(position);
        for (var count = 0; count < JobsCompared && next != remaining.End; count++)
        {
            var later = sorted[next];
            var fall = BreakEvenFall(later.Duration - job.Duration, later.Weight - job.Weight, speedup);
            prices = prices.AtLeast(floors.After(next) + fall);
            next = remaining.NextOnStaircase(next);
        }

        return prices;
    }

    // The Q at which the exchange gains just the margin.
    private double BreakEvenFall(double longerBy, double heavierBy, double timeBetween) =>
        ((heavierBy * timeBetween) - (2 * margin)) / longerBy;
}
