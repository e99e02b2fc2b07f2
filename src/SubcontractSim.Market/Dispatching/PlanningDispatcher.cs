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

    private FloorPlan? _plan;
    private bool _hasNewOrders;

    public override void Admit(OrderInHand order) => _hasNewOrders = true;

    public override void Decide()
    {
        if (!floor.Terms.Interrupts)
        {
            StartFreeProcessors();
            return;
        }

        if (_hasNewOrders)
        {
            _hasNewOrders = false;
            var sequences = Sequences([.. floor.InHand], floor.Terms.Processors);
            _plan = new FloorPlan(floor, [.. sequences.OfType<Queue<OrderInHand>>()]);
        }

        _plan?.Follow();
    }

    private void StartFreeProcessors()
    {
        if (floor.FreeProcessors == 0)
        {
            return;
        }

        var waiting = floor.InHand.ToArray().Where(order => order.IsWaiting).ToArray();
        var free = Enumerable.Range(0, floor.Terms.Processors).Where(index => floor.Running[index] is null).ToList();
        foreach (var (processor, sequence) in free.Zip(Sequences(waiting, free.Count)))
        {
            if (sequence is not null)
            {
                floor.Start(sequence.Peek(), processor);
            }
        }
    }

    private Queue<OrderInHand>?[] Sequences(OrderInHand[] orders, int processors)
    {
        if (!policy.IsSearch)
        {
            stop.ThrowIfCancellationRequested();
        }

        var sequences = new Queue<OrderInHand>?[processors];
        var schedule = policy.WithoutTightBound.Plan(ToInstance(orders, processors), PerPlan, stop);
        foreach (var piece in schedule.PieceSpan)
        {
            sequences[piece.Processor - 1] ??= [];
            sequences[piece.Processor - 1]!.Enqueue(orders[piece.Job]);
        }

        return sequences;
    }

    /// <summary>
    /// Amounts of work that differ only by rounding are made equal, so that the policy sees their tie.
    /// </summary>
    private Instance ToInstance(OrderInHand[] orders, int processors)
    {
        var jobs = Array.ConvertAll(orders, order => new Job(floor.WorkLeft(order), order.Weight));
        var tieMargin = TieMargin(jobs);
        var instance = new Instance(jobs, processors, floor.Terms.Processor) { TieMargin = tieMargin };
        var hasChanged = false;
        for (var next = 1; next < jobs.Length; next++)
        {
            var shorter = jobs[instance.Sorted[next - 1].JobIndex].Duration;
            ref var job = ref jobs[instance.Sorted[next].JobIndex];
            if (job.Duration > shorter && job.Duration - shorter <= (floor.Now + job.Duration).Slack)
            {
                job = new Job(shorter, job.Weight);
                hasChanged = true;
            }
        }

        return hasChanged ? new Instance(jobs, processors, floor.Terms.Processor) { TieMargin = tieMargin } : instance;
    }

    /// <summary>The most that the rounding of a time can change a payment.</summary>
    private double TieMargin(Job[] jobs)
    {
        var margin = 0.0;
        foreach (var job in jobs)
        {
            margin = Math.Max(margin, job.Weight * (floor.Now + job.Duration).Slack);
        }

        return margin;
    }
}
