using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// Chooses a policy's dispatcher. <see cref="PlanningDispatcher"/> serves every policy that plans an instance. Where a
/// quicker dispatcher makes the same decisions, that one is taken.
/// </summary>
internal static class Dispatchers
{
    /// <param name="search">If this stops a search, best-rate makes the remaining decisions at once.</param>
    public static Dispatcher Create(Policy policy, ShopFloor floor, SearchControl search)
    {
        if (WithoutPlans(policy, floor.Terms, floor.Kind) is { } create)
        {
            return create(floor);
        }

        if (floor.Kind.AreTogether)
        {
            return new OnePlanDispatcher(floor, policy, search);
        }

        var stop = search.Stop;
        var planning = new PlanningDispatcher(floor, policy, stop)
        {
            // The shortlist is not used when reasons are read, because an order off the list would get no reason.
            Shortlist =
                HasShortlist(policy, floor.Kind) && floor.Commentary is null
                    ? new KeyJobShortlist(floor, policy == Policy.Standard)
                    : null,
        };
        if (policy.IsSearch)
        {
            return new HandOver(floor, planning, () => stop.IsCancellationRequested, new BestRateDispatcher(floor));
        }

        // Orders of equal weight are antithetical, so standard acts as shortest-first until the weights differ.
        return
            policy == Policy.Standard
            && WithoutPlans(Policy.ShortestFirst, floor.Terms, floor.Kind) is { } shortestFirst
            ? new HandOver(floor, shortestFirst(floor), () => !floor.AreWeightsEqual, planning)
            : planning;
    }

    /// <summary>
    /// How many of these orders in hand the policy would be given in a plan. It is 0 if it needs none.
    /// </summary>
    public static int OrdersPlanned(Policy policy, Terms terms, MarketKind kind, Instance inHand)
    {
        var areWeightsEqual = inHand.Jobs.All(job => job.Weight == inHand.Jobs[0].Weight);
        var rule = policy == Policy.Standard && areWeightsEqual ? Policy.ShortestFirst : policy;
        if (!MayPlan(rule, terms, kind))
        {
            return 0;
        }

        return HasShortlist(rule, kind)
            ? KeyJobShortlist.Keep(inHand, rule == Policy.Standard).Count
            : inHand.Jobs.Count;
    }

    public static bool MayPlan(Policy policy, Terms terms, MarketKind kind) =>
        WithoutPlans(policy, terms, kind) is null;

    private static bool HasShortlist(Policy policy, MarketKind kind) =>
        !kind.HasEstimates && (policy == Policy.KeySequence || policy == Policy.Standard);

    /// <returns>Null if the policy needs plans.</returns>
    private static Func<ShopFloor, Dispatcher>? WithoutPlans(Policy policy, Terms terms, MarketKind kind)
    {
        if (policy is DispatchRule rule)
        {
            return rule.CreateDispatcher;
        }

        // With estimates, a plan leaves out an order that should finish before its turn, even if the order is in fact
        // still in hand by then. A ranking would run that order, so it cannot replace the plans.
        if (kind.HasEstimates)
        {
            return null;
        }

        if (policy == Policy.FirstCome)
        {
            return RankingDispatcher.FirstCome;
        }

        if (policy == Policy.HeaviestFirst)
        {
            return RankingDispatcher.HeaviestFirst;
        }

        // Shortest-first deals the orders to the processors in turn. That is the same as using the first free processor
        // only if there is one processor, or if no order is passed over.
        var dealsToFirstFree = terms.Processors == 1 || terms.Processor.IsIdeal;
        return policy == Policy.ShortestFirst && dealsToFirstFree ? RankingDispatcher.ShortestFirst : null;
    }
}
