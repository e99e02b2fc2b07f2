using System.Globalization;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>Foresees that a policy's plans would take too long, before the first is made.</summary>
public static class Backlog
{
    // Limits on the number of orders and processors, summed over all plans. A search or an external program takes
    // longer for each order than a rule does, so its limit is lower.
    private const long MaxForRule = 1_000_000_000;
    private const long MaxForOtherPolicy = 20_000_000;

    /// <summary>Whether a market of this size can pass the limit at all.</summary>
    public static bool MayBeTooDeep(int agents, Terms terms, Policy policy) =>
        (long)agents * (agents + terms.Processors) > LimitFor(policy);

    /// <returns>Why the policy is not played on these agents, or null if it can be.</returns>
    public static string? FindExcess(Agent[] agents, Terms terms, Policy policy)
    {
        if (!MayBeTooDeep(agents.Length, terms, policy) || MarketKind.Of(agents) is not { AreTogether: false } kind)
        {
            return null;
        }

        if (!Dispatchers.MayPlan(policy, terms, kind))
        {
            return null;
        }

        var total = EstimatePlans(Entrants(agents, terms.Pricing), terms, kind, policy);
        if (total <= LimitFor(policy))
        {
            return null;
        }

        return string.Create(
            CultureInfo.InvariantCulture,
            $"The backlog is too deep for {policy.Name}: its plans would hold about {total:N0} orders in all, "
                + $"and the limit is {LimitFor(policy):N0}. Use fewer orders, or the policy {BuiltInPolicies.BestRate}."
        );
    }

    private static long LimitFor(Policy policy) => policy.IsRule ? MaxForRule : MaxForOtherPolicy;

    /// <summary>
    /// The orders that could take part, by arrival. No agent bids more than its weight, so an order that is turned away
    /// at its full weight never takes part.
    /// </summary>
    private static Order[] Entrants(Agent[] agents, PricingRule pricing) =>
        [
            .. from agent in Arrivals.InOrder(agents)
            let order = agents[agent].Order
            let weight = pricing.PolicyWeight(order)
            where weight is not null
            select order with
            {
                Weight = weight.Value,
            },
        ];

    /// <summary>
    /// Estimates the number of orders and processors, summed over all plans. Only the deepest backlog is examined, and
    /// it is taken as typical of how many orders a plan needs.
    /// </summary>
    private static double EstimatePlans(Order[] orders, Terms terms, MarketKind kind, Policy policy)
    {
        if (orders.Length == 0)
        {
            return 0;
        }

        var depths = Depths(orders);
        var deepest = InHandAt(orders, Array.IndexOf(depths, depths.Max()), terms);
        var planned = Dispatchers.OrdersPlanned(policy, terms, kind, deepest);
        if (planned == 0)
        {
            return 0;
        }

        if (!terms.Interrupts)
        {
            // A plan is made only when a piece ends.
            var shareServed = (double)Policy.Standard.Solve(deepest).Schedule.Pieces.Count / deepest.Jobs.Count;
            return shareServed * depths.Sum(depth => (double)depth + terms.Processors);
        }

        var lastOfTheirMoments = Enumerable
            .Range(0, orders.Length)
            .Where(order => order + 1 == orders.Length || orders[order + 1].Arrival > orders[order].Arrival);
        return lastOfTheirMoments.Sum(order => (double)Math.Min(depths[order], planned) + terms.Processors);
    }

    /// <summary>The orders in hand once each has arrived. An order is taken to stay for its whole duration.</summary>
    private static int[] Depths(Order[] orders)
    {
        var depths = new int[orders.Length];
        var finishes = new PriorityQueue<int, double>();
        foreach (var (index, order) in orders.Index())
        {
            while (finishes.TryPeek(out _, out var finish) && finish <= order.Arrival)
            {
                finishes.Dequeue();
            }

            finishes.Enqueue(index, order.Arrival + order.Duration);
            depths[index] = finishes.Count;
        }

        return depths;
    }

    private static Instance InHandAt(Order[] orders, int newest, Terms terms) =>
        terms.CreateInstance(
            from order in orders.Take(newest + 1)
            let left = order.Duration - (orders[newest].Arrival - order.Arrival)
            where left > 0
            select new Job(left, order.Weight)
        );
}
