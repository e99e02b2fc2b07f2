namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>
/// Upper bounds on the profit of orders that arrive over time, before the cost of the processors themselves. They hold
/// with any foresight, interruptions and moves between processors. The jobs come sorted by arrival.
/// </summary>
internal static class HindsightBound
{
    // A unit of work is one order's look at one cell of time. Above about 14,000 orders the total limit binds, so more
    // cells are merged. Above about 185,000 orders the search also takes fewer steps.
    private const long MaxWork = 250_000_000;
    private const long MaxWorkPerJob = 18_000;

    /// <summary>In each stretch of time, the lesser of the two bounds that need no search.</summary>
    public static double Quick(TimedJob[] jobs, int processors, ProcessorTerms terms)
    {
        var capacity = new CapacityBound(processors);
        return Stretches.Split(jobs, terms).Sum(stretch => Quick(stretch, capacity));
    }

    /// <summary>
    /// The bound from prices on the processors' time. It is never above the quick bound, and is still valid if the
    /// search is cancelled.
    /// </summary>
    public static double Tight(TimedJob[] jobs, int processors, ProcessorTerms terms, CancellationToken cancellation)
    {
        var ignoringSetups = Priced(jobs, Stretches.Split(jobs, terms), processors, AnyTimes, cancellation);
        if (!terms.HasCostlyStarts)
        {
            return ignoringSetups;
        }

        // At equal prices, the bound with set-ups is the lower of the two. But each search finds its own prices, so
        // either bound may end lower.
        var withSetups = Priced(jobs, Stretches.Split(jobs, terms, terms.Setup), processors, InPieces, cancellation);
        return Math.Min(ignoringSetups, withSetups);

        IPurchase AnyTimes(TimeCells cells, double[] prices, double[] demand) =>
            new BestPurchase(cells, prices, demand, terms);

        IPurchase InPieces(TimeCells cells, double[] prices, double[] demand) =>
            new PurchaseInPieces(cells, prices, demand, terms);
    }

    private static double Priced(
        TimedJob[] jobs,
        IEnumerable<ArraySegment<Prospect>> stretches,
        int processors,
        PurchaseFactory createPurchase,
        CancellationToken cancellation
    )
    {
        var capacity = new CapacityBound(processors);
        var workPerJob = Math.Min(MaxWorkPerJob, MaxWork / Math.Max(1, jobs.Length));
        var total = 0.0;
        foreach (var stretch in stretches)
        {
            var bound = Quick(stretch, capacity);
            if (stretch.Count > processors)
            {
                bound = Math.Min(
                    bound,
                    TimePrices.LeastBound(stretch, processors, createPurchase, workPerJob, cancellation)
                );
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
