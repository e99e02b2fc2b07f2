using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// The orders that the key sequence may choose. In a deep backlog those are few: a waiting order is never chosen while
/// each processor has a waiting rival that is at least as long and as heavy. The rivals outlast it, so it can stay off
/// the list until some order is started.
/// </summary>
/// <param name="keepsBreach">
/// Whether the list must keep a breach, which is a pair of orders that is not antithetical. The standard policy needs
/// the breach to choose its rule.
/// </param>
internal sealed class KeyJobShortlist(ShopFloor floor, bool keepsBreach)
{
    // A list this short is not worth pruning.
    private const int ShortList = 32;

    private readonly List<OrderInHand> _orders = [];
    private int _lengthAfterPruning;
    private int _startsAtPruning = -1;

    /// <summary>The indexes of the jobs that must stay on the list.</summary>
    public static HashSet<int> Keep(Instance waiting, bool keepsBreach)
    {
        var kept = new HashSet<int>();
        var heaviest = new PriorityQueue<int, double>();
        var mayDrop = !keepsBreach;
        Candidate? longer = null;
        foreach (var job in Candidate.LongestFirst(waiting.Sorted))
        {
            heaviest.TryPeek(out _, out var lightest);
            var isKeyJob = heaviest.Count < waiting.Processors || job.Weight > lightest;
            if (isKeyJob || !mayDrop)
            {
                kept.Add(job.JobIndex);
            }

            heaviest.Enqueue(job.JobIndex, job.Weight);
            if (heaviest.Count > waiting.Processors)
            {
                heaviest.Dequeue();
            }

            // A job that is outweighed by a longer job forms a breach with it. Both outlast every job that is dropped
            // afterwards, so the breach stays on the list.
            mayDrop |= job.Weight < longer?.Weight;
            longer = job;
        }

        return kept;
    }

    public void Add(OrderInHand order) => _orders.Add(order);

    /// <summary>The shortlisted orders and all the running orders, in the order in which they arrived.</summary>
    public OrderInHand[] Current()
    {
        if (floor.Starts != _startsAtPruning)
        {
            _orders.Clear();
            _orders.AddRange(floor.InHand);
            _lengthAfterPruning = 0;
            _startsAtPruning = floor.Starts;
        }

        _orders.RemoveAll(order => order.IsFinished);
        if (_orders.Count > ShortList + _lengthAfterPruning + (_lengthAfterPruning / 2))
        {
            Prune();
        }

        return [.. _orders];
    }

    private void Prune()
    {
        var waiting = _orders.Where(order => order.IsWaiting).ToArray();
        var instance = PlanningInstance.Create(floor, waiting, floor.Terms.Processors);
        var kept = Keep(instance, keepsBreach).Select(job => waiting[job]).ToHashSet();
        _orders.RemoveAll(order => order.IsWaiting && !kept.Contains(order));
        _lengthAfterPruning = _orders.Count;
    }
}
