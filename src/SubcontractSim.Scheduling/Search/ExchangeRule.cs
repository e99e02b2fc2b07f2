namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The exchange rule. Take two jobs i and j that run in that order, with m jobs between them. Let Δp = p_j − p_i and
/// Δw = w_j − w_i have the same sign. Exchanging the jobs gains at least (Δw·T − Δp·Q)/2. T is the time between their
/// starts, and Q = q_i − q_j − Δw/2^(m+1), where q_i and q_j are the prices after them. An optimum gains nothing by an
/// exchange, which limits its prices. A price is dropped only if the exchange gains more than the margin.
/// </summary>
/// <remarks>
/// <para>
/// The formula is the staircase rule's, rearranged (see <see cref="RemainingJobs.NextOnStaircase"/>). If j is the
/// smaller job, no piece starts later, and the gain is exact. If j is the larger job, every delayed job still has
/// w ≥ q, so a job that has finished by then can be skipped at no loss. Looking back from j, T is known and Q is linear
/// in q_j, so each earlier job bounds q_j on one side.
/// </para>
/// <para>
/// One of the two jobs has both the greater p and the greater w. So the gain's rounding error is under about 1e-14 of
/// that job's p·w, which is far below the margin. The rule never looks back past a tie or a photo-finish.
/// </para>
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

        // If the job had the earlier job's weight w, the price after the earlier job would be
        // priceBetween + share × (w + q).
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
    /// The jobs further up the staircase are heavier than the price, so they run later. For each later job, T is at
    /// least this job's speedup, and Q is at most the price after this job less the later job's floor.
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
