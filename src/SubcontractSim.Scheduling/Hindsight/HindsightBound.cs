namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>
/// Upper bounds on the profit of orders that arrive over time, before the cost of the processors themselves. They hold
/// with any foresight, interruptions and moves between processors. The jobs come sorted by arrival.
/// </summary>
internal static class HindsightBound
{
    // A unit of work is one order's look at one cell of time.
    private const long MaxWork = 250_000_000;
    private const long MaxWorkPerJob = 18_000;

    /// <summary>In each stretch of time, the lesser of the two bounds that need no search.</summary>
    public static double Quick(TimedJob[] jobs, int processors, ProcessorTerms terms)
    {
        var capacity = new CapacityBound(processors);
        return Stretches.Split(jobs, terms).Sum(stretch => Quick(stretch, capacity));
    }

    /// <summary>
    /// The bound from prices on the processors' time. It is never above the quick one, and holds when cancelled.
    /// </summary>
    public static double Tight(TimedJob[] jobs, int processors, ProcessorTerms terms, CancellationToken cancellation)
    {
        var capacity = new CapacityBound(processors);
        var workPerJob = Math.Min(MaxWorkPerJob, MaxWork / Math.Max(1, jobs.Length));
        var total = 0.0;
        foreach (var stretch in Stretches.Split(jobs, terms))
        {
            var bound = Quick(stretch, capacity);
            if (stretch.Count > processors)
            {
                bound = Math.Min(bound, TimePrices.LeastBound(stretch, processors, terms, workPerJob, cancellation));
            }

            total += bound;
        }

        return total;
    }

    private static double Quick(ReadOnlySpan<Prospect> stretch, CapacityBound capacity)
    {
        var gainsAlone = 0.0;
        foreach (var prospect in stretch)
        {
            gainsAlone += prospect.GainAlone;
        }

        return Math.Min(gainsAlone, capacity.Of(stretch));
    }
}
