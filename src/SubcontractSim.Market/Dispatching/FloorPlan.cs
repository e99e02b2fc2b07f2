using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// What each processor is to run from now on. A running piece that continues comes first in its processor's queue.
/// </summary>
internal sealed class FloorPlan
{
    private readonly ShopFloor _floor;

    // The queue of each processor. A processor that is to stand idle has no queue.
    private readonly Queue<OrderInHand>?[] _queues;

    /// <summary>
    /// Gives each sequence a processor. A sequence that begins with a running order gets that order's processor.
    /// </summary>
    /// <param name="sequences">The sequences of orders, none of which is empty.</param>
    public FloorPlan(ShopFloor floor, List<Queue<OrderInHand>> sequences)
    {
        _floor = floor;
        _queues = new Queue<OrderInHand>?[floor.Terms.Processors];
        foreach (var sequence in sequences)
        {
            if (sequence.Peek().Processor is { } own)
            {
                _queues[own] = sequence;
            }
        }

        KeepPiecesOnSpareProcessors(_queues.Length - sequences.Count);
        var nextFree = 0;
        foreach (var sequence in sequences)
        {
            if (sequence.Peek().Processor is null)
            {
                nextFree = Array.IndexOf(_queues, null, nextFree);
                _queues[nextFree] = sequence;
            }
        }
    }

    private FloorPlan(ShopFloor floor, Queue<OrderInHand>?[] queues)
    {
        _floor = floor;
        _queues = queues;
    }

    /// <summary>
    /// The plan that earns most from now on. A plan later in the list wins only if its lead is more than rounding.
    /// </summary>
    public static FloorPlan MostEarning(params FloorPlan[] plans)
    {
        var best = plans[0];
        var most = best.Earnings();
        foreach (var plan in plans.Skip(1))
        {
            var earnings = plan.Earnings();
            if (earnings > most + (Tolerance.Gain * Math.Abs(most)))
            {
                best = plan;
                most = earnings;
            }
        }

        return best;
    }

    /// <summary>This plan, but every running piece ends first. An order that would then not pay is left out.</summary>
    public FloorPlan AfterRunningPieces()
    {
        var queues = new Queue<OrderInHand>?[_queues.Length];
        for (var processor = 0; processor < queues.Length; processor++)
        {
            var waiting = _queues[processor]?.Where(order => order.IsWaiting) ?? [];
            var orders = _floor.Running[processor] is { } running ? waiting.Prepend(running) : waiting;
            queues[processor] = new(PiecesOf(processor, orders).Select(piece => piece.Order));
        }

        return new FloorPlan(_floor, queues);
    }

    /// <summary>
    /// Cuts the pieces that the plan has no room for, and starts the next order on each free processor.
    /// </summary>
    public void Follow()
    {
        for (var processor = 0; processor < _queues.Length; processor++)
        {
            if (_floor.Running[processor] is { } running && running != _queues[processor]?.Peek())
            {
                _floor.Commentary?.Say(running.Agent, "is cut short, since the new plan does not put it first.");
                _floor.Cut(running);
            }
        }

        for (var processor = 0; processor < _queues.Length; processor++)
        {
            if (_floor.Running[processor] is null && NextWaiting(processor) is { } next)
            {
                _floor.Commentary?.SayWhyNext(next.Agent);
                _floor.Start(next, processor);
            }
        }
    }

    /// <summary>Passes on the policy's reasons for this plan.</summary>
    /// <param name="orders">The order behind each of the instance's jobs.</param>
    public void Explain(Instance instance, OrderInHand[] orders)
    {
        if (_floor.Commentary is { } commentary)
        {
            var planned = _queues.SelectMany(queue => queue ?? []).ToHashSet();
            commentary.NotePlan(instance, Array.ConvertAll(orders, order => order.Agent), job =>
                planned.Contains(orders[job])
            );
        }
    }

    private double Earnings() =>
        Enumerable
            .Range(0, _queues.Length)
            .SelectMany(index => PiecesOf(index, _queues[index] ?? []))
            .Sum(piece => piece.Gain);

    /// <summary>
    /// The pieces that pay when a processor takes these orders in turn. If the first is running there, its piece goes
    /// on, and costs only the rest of its time.
    /// </summary>
    private IEnumerable<(OrderInHand Order, double Gain)> PiecesOf(int processor, IEnumerable<OrderInHand> orders)
    {
        var terms = _floor.Terms.Processor;
        var freeAfter = 0.0;
        foreach (var (place, order) in orders.Where(order => !order.IsFinished).Index())
        {
            var goesOn = place == 0 && order.Processor == processor;
            var setup = goesOn ? _floor.SetupLeft(order) : terms.Setup;
            var speedup = terms.Share * Math.Max(0, _floor.WorkLeft(order) - freeAfter - setup);
            var pieceCost = goesOn ? 0 : terms.PieceCost;
            var gain = (terms.NetWeight(order.Weight) * speedup) - (terms.TimeCost * setup) - pieceCost;
            if (goesOn || gain > order.RoundingOfPayment)
            {
                freeAfter += setup + (speedup / terms.Speed);
                yield return (order, gain);
            }
        }
    }

    /// <summary>Passes over the orders that are finished, or that go on elsewhere.</summary>
    private OrderInHand? NextWaiting(int processor)
    {
        var queue = _queues[processor];
        while (queue is { Count: > 0 })
        {
            if (queue.Peek().IsWaiting)
            {
                return queue.Peek();
            }

            queue.Dequeue();
        }

        return null;
    }

    /// <summary>
    /// A running piece is paid for, so it goes on unless its processor is needed. Those with the most left to earn are
    /// kept first.
    /// </summary>
    private void KeepPiecesOnSpareProcessors(int spare)
    {
        if (spare == 0 || _floor.FreeProcessors == _queues.Length)
        {
            return;
        }

        var earning = Enumerable
            .Range(0, _queues.Length)
            .Where(index => _queues[index] is null && LeftToEarn(index) > 0);
        foreach (var processor in earning.OrderByDescending(LeftToEarn).Take(spare).ToList())
        {
            _queues[processor] = new([_floor.Running[processor]!]);
        }
    }

    /// <summary>
    /// A value proportional to what the running piece would still earn. The value is rounded to few digits, so that
    /// rounding error cannot break a tie.
    /// </summary>
    private float LeftToEarn(int processor) =>
        _floor.Running[processor] is { } order
            ? (float)(_floor.Terms.Processor.NetWeight(order.Weight) * _floor.WorkLeft(order))
            : 0;
}
