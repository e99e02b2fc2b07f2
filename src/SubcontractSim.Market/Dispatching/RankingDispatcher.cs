using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// Runs the orders that rank highest, among those that are running or would pay for a piece. This gives the same
/// decisions as a rule that plans down a sorted list, without the work of making plans.
/// </summary>
/// <param name="merit">What the highest order has, in words.</param>
/// <param name="rankOf">Ranks an order. Two waiting orders must never change places as time passes.</param>
internal sealed class RankingDispatcher(ShopFloor floor, string merit, Func<OrderInHand, Rank> rankOf) : Dispatcher
{
    private readonly WaitingLine _waiting = new(floor);
    private readonly List<OrderInHand> _starting = [];

    public static RankingDispatcher FirstCome(ShopFloor floor) =>
        new(floor, "the earliest arrival", order => new Rank(Merit: 0, Due: default, SecondMerit: 0, order.Seniority));

    public static RankingDispatcher HeaviestFirst(ShopFloor floor) =>
        new(floor, $"the highest {floor.Commentary?.Weight}", order => new Rank(
            order.Weight,
            floor.Due(order),
            SecondMerit: 0,
            order.Seniority
        ));

    public static RankingDispatcher ShortestFirst(ShopFloor floor) =>
        new(floor, "the least work left", order => new Rank(Merit: 0, floor.Due(order), order.Weight, order.Seniority));

    public override void Admit(OrderInHand order) => _waiting.Add(order, rankOf(order));

    /// <summary>All cuts come before the starts, so that the highest order gets the lowest free processor.</summary>
    public override void Decide()
    {
        _starting.Clear();
        while (_waiting.TryPeek(out var next, out var rank))
        {
            if (!WouldPay(next))
            {
                // The order's remaining work only shrinks, so an order that would not pay now never will.
                floor.Commentary?.Say(next.Agent, floor.WhyNoPiece(next));
                _waiting.RemoveFirst();
                continue;
            }

            var hasRoom = _starting.Count < floor.FreeProcessors;
            var displaced = hasRoom ? null : RunningBehind(rank);
            if (!hasRoom && displaced is null)
            {
                break;
            }

            _waiting.RemoveFirst();
            _starting.Add(next);
            if (displaced is not null)
            {
                floor.Commentary?.Say(
                    displaced.Agent,
                    new Reason($"gives way to {Reason.RivalMark}, which ranks higher.", next.Agent)
                );
                floor.Cut(displaced);
                Admit(displaced);
            }
        }

        foreach (var order in _starting)
        {
            floor.Commentary?.Say(order.Agent, $"has {merit} of the waiting orders that pay for a piece.");
            floor.Start(order, floor.FirstFreeProcessor);
        }
    }

    /// <summary>In the paper's model an order of weight 0 is served too.</summary>
    private bool WouldPay(OrderInHand order)
    {
        var terms = floor.Terms.Processor;
        if (terms.IsIdeal)
        {
            return true;
        }

        var speedup = floor.SpeedupFromNow(order);
        return speedup > 0 && terms.Gain(order.Weight, speedup) > order.RoundingOfPayment;
    }

    /// <returns>The lowest running order, if it may be cut and ranks lower than this.</returns>
    private OrderInHand? RunningBehind(Rank rank)
    {
        if (!floor.Terms.Interrupts)
        {
            return null;
        }

        OrderInHand? lowest = null;
        var lowestRank = rank;
        foreach (var order in floor.Running)
        {
            if (order is not null && lowestRank.GoesBefore(rankOf(order)))
            {
                lowest = order;
                lowestRank = rankOf(order);
            }
        }

        return lowest;
    }
}
