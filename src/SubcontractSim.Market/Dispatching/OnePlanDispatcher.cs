using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// Has a policy plan orders that arrive together, once and with all its effort, as for a batch. The plan then runs on
/// the true durations.
/// </summary>
internal sealed class OnePlanDispatcher(ShopFloor floor, Policy policy, SearchControl search) : Dispatcher
{
    private FloorPlan? _plan;

    public override void Admit(OrderInHand order) { }

    public override void Decide()
    {
        _plan ??= Plan([.. floor.InHand]);
        _plan.Follow();
    }

    private FloorPlan Plan(OrderInHand[] orders)
    {
        var jobs = orders.Select(order => new Job(order.Bid.Duration, order.Weight));
        var instance = new Instance(jobs, floor.Terms.Processors, floor.Terms.Processor)
        {
            Reasons = floor.Commentary?.RoomForReasons(orders.Length),
        };
        var schedule = policy.WithoutTightBound.Plan(instance, search.Options ?? new SearchOptions(), search.Stop);
        var sequences = schedule
            .Pieces.GroupBy(piece => piece.Processor, piece => orders[piece.Job])
            .OrderBy(sequence => sequence.Key)
            .Select(sequence => new Queue<OrderInHand>(sequence));
        var plan = new FloorPlan(floor, [.. sequences]);
        plan.Explain(instance, orders);
        return plan;
    }
}
