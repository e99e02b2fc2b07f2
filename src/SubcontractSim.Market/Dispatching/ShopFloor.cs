using System.Runtime.InteropServices;
using SubcontractSim.Market.Clock;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// What the subcontractor knows while the clock runs: the time, the orders in hand, and what each shared processor is
/// doing. Processors are counted from 0 here.
/// </summary>
/// <param name="announce">Gets each piece that starts or is cut short.</param>
internal sealed class ShopFloor(Terms terms, MarketKind kind, Action<MarketEvent> announce)
{
    private readonly OrderInHand?[] _running = new OrderInHand?[terms.Processors];

    // Finished orders are removed only now and then, because a removal moves all the later orders.
    private readonly List<OrderInHand> _inHand = [];
    private int _finishedInHand;
    private int _received;
    private double? _firstWeight;

    public Terms Terms => terms;

    public MarketKind Kind => kind;

    /// <summary>Null unless the reasons for the decisions are read.</summary>
    public Commentary? Commentary { get; init; }

    public Moment Now { get; set; }

    /// <summary>The order on each processor, or null where it is free.</summary>
    public ReadOnlySpan<OrderInHand?> Running => _running;

    public int FreeProcessors { get; private set; } = terms.Processors;

    /// <summary>The running and the waiting orders, in the order in which they came.</summary>
    public ReadOnlySpan<OrderInHand> InHand
    {
        get
        {
            RemoveFinished();
            return CollectionsMarshal.AsSpan(_inHand);
        }
    }

    /// <summary>How many pieces have been started.</summary>
    public int Starts { get; private set; }

    /// <summary>Whether all the orders so far have had the same weight.</summary>
    public bool AreWeightsEqual { get; private set; } = true;

    public int InHandCount => _inHand.Count - _finishedInHand;

    /// <summary>The free processor with the lowest number. Some processor must be free.</summary>
    public int FirstFreeProcessor => Array.IndexOf(_running, null);

    /// <summary>The work that an order has left, according to its estimate.</summary>
    public double WorkLeft(OrderInHand order) => Due(order) - Now;

    /// <summary>When the order would finish by itself, if it got no more help.</summary>
    /// <remarks>An order that has outlasted its estimate is taken to need twice as long, or twice that, and so
    /// on.</remarks>
    public Moment Due(OrderInHand order)
    {
        var due = order.Progress.CutAt(Now).Due;
        for (var estimate = order.Bid.Duration; kind.HasEstimates && due.Since(Now) == 0; estimate *= 2)
        {
            due += estimate;
        }

        return due;
    }

    /// <summary>What is left of a running order's set-up, or the whole set-up that a waiting one needs.</summary>
    public double SetupLeft(OrderInHand order) =>
        order.Processor is null ? terms.Processor.Setup : order.Progress.WorkStart.Since(Now);

    /// <summary>Why a waiting order's piece would not pay if it began now.</summary>
    public Reason WhyNoPiece(OrderInHand order) =>
        Reason.ForNoPiece(terms.Processor, order.Weight, SpeedupFromNow(order));

    /// <summary>
    /// What a waiting order's piece would save if it began now. It is 0 or less if the set-up outlasts the order.
    /// </summary>
    public double SpeedupFromNow(OrderInHand order) =>
        terms.Processor.Share * (WorkLeft(order) - terms.Processor.Setup);

    /// <summary>Begins a waiting order's set-up, and then its piece, on a free processor.</summary>
    public void Start(OrderInHand order, int processor)
    {
        if (!order.IsWaiting || _running[processor] is not null)
        {
            throw new InvalidOperationException("Only a waiting order can start, and only on a free processor.");
        }

        _running[processor] = order;
        FreeProcessors--;
        Starts++;
        order.Processor = processor;
        order.Progress = order.Progress.WithPiece(Now + terms.Processor.Setup, terms.Processor.Speed);
        announce(new MarketEvent(Now.Time, EventKind.Start, order.Agent, processor + 1) { At = Now });
    }

    /// <summary>Ends a running order's piece, so that the order waits again.</summary>
    public void Cut(OrderInHand order)
    {
        if (!terms.Interrupts || order.Processor is not { } processor)
        {
            throw new InvalidOperationException("Only a running piece can be cut, and only if interruptions are on.");
        }

        Release(order);
        order.Progress = order.Progress.CutAt(Now);
        announce(new MarketEvent(Now.Time, EventKind.Cut, order.Agent, processor + 1) { At = Now });
    }

    /// <summary>Takes in an order that an agent has submitted.</summary>
    public void Receive(OrderInHand order)
    {
        _firstWeight ??= order.Weight;
        AreWeightsEqual &= order.Weight == _firstWeight;
        order.Seniority = _received;
        _received++;
        _inHand.Add(order);
    }

    /// <summary>Takes out an order whose agent says that it is finished.</summary>
    public void Finish(OrderInHand order)
    {
        Release(order);
        order.IsFinished = true;
        _finishedInHand++;
        if (2 * _finishedInHand > _inHand.Count)
        {
            RemoveFinished();
        }
    }

    private void Release(OrderInHand order)
    {
        if (order.Processor is { } processor)
        {
            _running[processor] = null;
            FreeProcessors++;
            order.Processor = null;
        }
    }

    private void RemoveFinished()
    {
        if (_finishedInHand > 0)
        {
            _inHand.RemoveAll(order => order.IsFinished);
            _finishedInHand = 0;
        }
    }
}
