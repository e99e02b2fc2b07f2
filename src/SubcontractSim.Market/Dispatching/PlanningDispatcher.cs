using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// Makes a dispatcher of a policy that plans an instance. The policy plans the orders in hand, with the work that they
/// have left. See docs/arrivals.md for the rules.
/// </summary>
internal sealed class PlanningDispatcher(ShopFloor floor, Policy policy, CancellationToken stop) : Dispatcher
{
    // A search runs at every arrival, so each gets about a hundredth of a second.
    private static readonly SearchOptions PerPlan = new() { WorkLimit = 2_000_000 };

    // A search assumes that every order needs a new piece. Where starting a piece is costly, the search's plan must
    // therefore be compared with letting the running pieces continue.
    private readonly bool _weighsPlans = policy.IsSearch && floor.Terms.Processor.HasCostlyStarts;
    private FloorPlan _plan = new(floor, sequences: []);
    private bool _hasNewOrders;

    /// <summary>Null if the policy must see every order in hand.</summary>
    public KeyJobShortlist? Shortlist { get; init; }

    public override void Admit(OrderInHand order)
    {
        _hasNewOrders = true;
        Shortlist?.Add(order);
    }

    public override void Decide()
    {
        if (!floor.Terms.Interrupts)
        {
            StartFreeProcessors();
            return;
        }

        if (_hasNewOrders || _weighsPlans)
        {
            _hasNewOrders = false;
            var orders = OrdersToPlan();
            var instance = InstanceOf(orders, floor.Terms.Processors);
            var sequences = Sequences(instance, orders);
            var fresh = new FloorPlan(floor, [.. sequences.OfType<Queue<OrderInHand>>()]);
            _plan = _weighsPlans ? FloorPlan.MostEarning(_plan, fresh.AfterRunningPieces(), fresh) : fresh;
            _plan.Explain(instance, orders);
        }

        _plan.Follow();
    }

    private OrderInHand[] OrdersToPlan() => Shortlist?.Current() ?? [.. floor.InHand];

    private void StartFreeProcessors()
    {
        if (floor.FreeProcessors == 0)
        {
            return;
        }

        var waiting = Array.FindAll(OrdersToPlan(), order => order.IsWaiting);
        var free = Enumerable.Range(0, floor.Terms.Processors).Where(index => floor.Running[index] is null).ToList();
        var instance = InstanceOf(waiting, free.Count);
        var sequences = Sequences(instance, waiting);
        floor.Commentary?.NotePlan(instance, Array.ConvertAll(waiting, order => order.Agent), job =>
            sequences.Any(sequence => sequence?.Contains(waiting[job]) == true)
        );
        foreach (var (processor, sequence) in free.Zip(sequences))
        {
            if (sequence is not null)
            {
                floor.Commentary?.SayWhyNext(sequence.Peek().Agent);
                floor.Start(sequence.Peek(), processor);
            }
        }
    }

    private Instance InstanceOf(OrderInHand[] orders, int processors)
    {
        var situation = policy.IsSearch ? null : PlanningInstance.SituationOf(floor, orders);
        return PlanningInstance.Create(floor, orders, processors, situation);
    }

    /// <returns>The sequence of each of the plan's processors, with null for a processor that gets no piece.</returns>
    private Queue<OrderInHand>?[] Sequences(Instance instance, OrderInHand[] orders)
    {
        var sequences = new Queue<OrderInHand>?[instance.Processors];
        foreach (var piece in policy.WithoutTightBound.Plan(instance, PerPlan, stop).PieceSpan)
        {
            // A search may give a piece to an order of weight 0, since that loses nothing in its plan. But the piece
            // could be in the way of the next arrival.
            var earnsNothing = policy.IsSearch && orders[piece.Job].Weight == 0;
            if (!earnsNothing)
            {
                sequences[piece.Processor - 1] ??= [];
                sequences[piece.Processor - 1]!.Enqueue(orders[piece.Job]);
            }
        }

        return sequences;
    }
}
