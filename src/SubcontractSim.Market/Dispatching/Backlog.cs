using System.Globalization;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;

namespace SubcontractSim.Market.Dispatching;

/// <summary>Refuses a market whose plans would take hours, before the first is made.</summary>
internal static class Backlog
{
    // The orders in hand and the processors, summed over all plans. A search or a program takes longer for each.
    private const long MaxForRule = 1_000_000_000;
    private const long MaxForOtherPolicy = 20_000_000;

    /// <param name="orders">By arrival.</param>
    /// <exception cref="RoundFailedException">The plans may have to look at too many orders.</exception>
    public static void RequireWithinLimit(TimedJob[] orders, Terms terms, Policy policy)
    {
        var limit = policy.IsRule ? MaxForRule : MaxForOtherPolicy;
        if ((long)orders.Length * (orders.Length + terms.Processors) <= limit)
        {
            return;
        }

        var total = Measure(orders, terms);
        if (total > limit)
        {
            throw new RoundFailedException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The backlog is too deep for {policy.Name}: its plans would hold {total:N0} "
                        + $"orders and processors in all, "
                        + $"and the limit is {limit:N0}. Use fewer orders, or spread their arrivals."
                )
            );
        }
    }

    /// <summary>
    /// An order is taken to be in hand for its whole duration. Without interruptions each may cause a plan.
    /// </summary>
    private static long Measure(TimedJob[] orders, Terms terms)
    {
        var finishes = new PriorityQueue<int, double>();
        var total = 0L;
        for (var order = 0; order < orders.Length; order++)
        {
            var (arrival, job) = orders[order];
            while (finishes.TryPeek(out _, out var finish) && finish <= arrival)
            {
                finishes.Dequeue();
            }

            finishes.Enqueue(order, arrival + job.Duration);
            var endsBatch = order + 1 == orders.Length || orders[order + 1].Arrival > arrival;
            if (endsBatch || !terms.Interrupts)
            {
                total += finishes.Count + terms.Processors;
            }
        }

        return total;
    }
}
