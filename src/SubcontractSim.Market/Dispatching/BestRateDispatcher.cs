using SubcontractSim.Market.Clock;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// Starts the order whose piece would net most for each unit of the time that it holds a processor, and cuts a running
/// piece only where the gain pays for starting that one again. docs/algorithms.md has the rule.
/// </summary>
internal sealed class BestRateDispatcher(ShopFloor floor) : Dispatcher
{
    private readonly ProcessorTerms _terms = floor.Terms.Processor;

    // A waiting order's rate only falls, so its rank in this line may be too high but is never too low.
    private readonly WaitingLine _waiting = new(floor);

    // The exception is an order that outlasts its estimate. Its rate then rises, so it must be ranked anew.
    private readonly PriorityQueue<OrderInHand, double> _byEndOfEstimate = new();

    public override void Admit(OrderInHand order)
    {
        _waiting.Add(order, OfferOf(order).Rank);
        if (floor.Kind.HasEstimates)
        {
            _byEndOfEstimate.Enqueue(order, floor.Due(order).Time);
        }
    }

    public override void Decide()
    {
        ReadmitOverdueOrders();
        while (floor.FreeProcessors > 0 || floor.Terms.Interrupts)
        {
            if (BestWaiting() is not { } best)
            {
                return;
            }

            var displaced = floor.FreeProcessors > 0 ? null : RunningWorthCutting(best);
            if (floor.FreeProcessors == 0 && displaced is null)
            {
                return;
            }

            _waiting.RemoveFirst();
            if (displaced is not null)
            {
                floor.Cut(displaced);
                Admit(displaced);
            }

            floor.Commentary?.Say(
                best.Order.Agent,
                $"nets most of the waiting orders: {Reason.Number(best.Rate)} for each unit of a processor's time."
            );
            floor.Start(best.Order, floor.FirstFreeProcessor);
        }
    }

    private void ReadmitOverdueOrders()
    {
        HashSet<OrderInHand>? overdue = null;
        while (_byEndOfEstimate.TryPeek(out var order, out var end) && end <= floor.Now.Time + (2 * floor.Now.Slack))
        {
            _byEndOfEstimate.Dequeue();
            if (order.IsWaiting)
            {
                overdue ??= [];
                overdue.Add(order);
            }
        }

        foreach (var order in overdue ?? Enumerable.Empty<OrderInHand>())
        {
            Admit(order);
        }
    }

    /// <returns>
    /// The offer of the first waiting order, once its rank is up to date, or null if no waiting order would pay.
    /// </returns>
    private Offer? BestWaiting()
    {
        while (_waiting.TryPeek(out var order, out var earlierRank))
        {
            var offer = OfferOf(order);
            var pays = offer.Rate * offer.Time > order.RoundingOfPayment;
            if (pays && offer.Rank == earlierRank)
            {
                return offer;
            }

            _waiting.RemoveFirst();
            if (pays)
            {
                _waiting.Add(order, offer.Rank);
            }
            else
            {
                floor.Commentary?.Say(order.Agent, floor.WhyNoPiece(order));
            }
        }

        return null;
    }

    private OrderInHand? RunningWorthCutting(Offer best)
    {
        var lowest = OfferOf(floor.Running[0]!);
        foreach (var order in floor.Running[1..])
        {
            var offer = OfferOf(order!);
            if (lowest.Rank.GoesBefore(offer.Rank))
            {
                lowest = offer;
            }
        }

        var gain = (best.Rate - lowest.Rate) * Math.Min(best.Time, lowest.Time);
        var restart = _terms.PieceCost + (_terms.Setup * _terms.Speed * lowest.Order.Weight);
        var isWorthIt = gain > restart + best.Order.RoundingOfPayment;
        floor.Commentary?.Say(best.Order.Agent, new Reason(DescribeCut(isWorthIt, gain, restart), lowest.Order.Agent));
        return isWorthIt ? lowest.Order : null;
    }

    private static string DescribeCut(bool isWorthIt, double gain, double restart)
    {
        if (gain <= 0)
        {
            return $"waits, since {Reason.RivalMark} nets at least as much.";
        }

        return $"{(isWorthIt ? "cuts in" : "waits")}: cutting {Reason.RivalMark} short gains {Reason.Number(gain)}, "
            + $"and starting it again costs {Reason.Number(restart)}.";
    }

    private Offer OfferOf(OrderInHand order)
    {
        var setup = floor.SetupLeft(order);
        var pieceCost = order.IsWaiting ? _terms.PieceCost : 0;
        var left = floor.WorkLeft(order);
        if (left <= setup)
        {
            return new Offer(order, Rate: double.NegativeInfinity, Time: setup, floor.Due(order));
        }

        var time = setup + ((left - setup) / (1 + _terms.Speed));
        var earning = _terms.Speed * order.Weight;
        var rate = earning - _terms.TimeCost - (((earning * setup) + pieceCost) / time);
        return new Offer(order, rate, time, floor.Due(order));
    }

    /// <summary>
    /// What an order's piece would net for each unit of time, and how long it would hold a processor.
    /// </summary>
    private readonly record struct Offer(OrderInHand Order, double Rate, double Time, Moment Due)
    {
        // The last digits of a rate are rounding error. They are rounded off, so that they cannot break a tie.
        private const long LastDigits = 0xFFF;

        public Rank Rank => new(RoundedRate, Due, SecondMerit: 0, Order.Agent);

        private double RoundedRate =>
            BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(Rate) + (LastDigits / 2)) & ~LastDigits);
    }
}
