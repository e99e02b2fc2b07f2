using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;

namespace SubcontractSim.Market.Clock;

/// <summary>
/// Runs the clock from arrival to arrival. The policy plans the orders in hand, with the work that they have left, and
/// sees no other. See docs/arrivals.md for the rules.
/// </summary>
internal sealed class ShopFloor
{
    private readonly TimedJob[] _orders;
    private readonly Terms _terms;
    private readonly Func<Instance, Schedule> _plan;
    private readonly double[] _workLeft;
    private readonly SharedProcessor[] _processors;
    private readonly List<Piece> _pieces;

    // In the order of arrival.
    private readonly List<int> _inHand = [];

    // These serve one plan at a time, and are kept because there may be a million plans.
    private readonly List<int> _offered = [];
    private readonly List<Job> _jobs = [];
    private readonly SharedProcessor?[] _processorBySequence;
    private readonly bool[] _isTaken;
    private readonly bool[] _hasBegun;

    // By order: the index of the processor that it began on last.
    private readonly int[] _lastProcessor;
    private SimulatedClock _clock;

    /// <param name="orders">By arrival.</param>
    public ShopFloor(TimedJob[] orders, Terms terms, Func<Instance, Schedule> plan)
    {
        _orders = orders;
        _terms = terms;
        _plan = plan;

        // Most orders get one piece or none, and interruptions add some.
        _pieces = new List<Piece>(orders.Length + (orders.Length / 4));
        _workLeft = new double[orders.Length];
        _lastProcessor = new int[orders.Length];
        _processors =
        [
            .. Enumerable
                .Range(1, terms.Processors)
                .Select(number => new SharedProcessor(number, terms.Processor, _workLeft, _pieces)),
        ];
        _processorBySequence = new SharedProcessor?[terms.Processors];
        _isTaken = new bool[terms.Processors];
        _hasBegun = new bool[terms.Processors];
    }

    /// <summary>How many pieces a new plan has cut short.</summary>
    public int Interruptions { get; private set; }

    /// <returns>The pieces that ran, in the order in which each processor ran them. A piece's job is its order's
    /// index.</returns>
    public List<Piece> Run()
    {
        var next = 0;
        while (next < _orders.Length)
        {
            _clock = new SimulatedClock(_orders[next].Arrival);
            for (; next < _orders.Length && _orders[next].Arrival == _clock.LatestArrival; next++)
            {
                _workLeft[next] = _orders[next].Job.Duration;
                _inHand.Add(next);
            }

            var nextArrival = next < _orders.Length ? _orders[next].Arrival : double.PositiveInfinity;
            if (_terms.Interrupts)
            {
                PlanAfresh();
                Advance(_clock.Until(nextArrival));
            }
            else
            {
                RunWholePiecesUntil(nextArrival);
            }
        }

        return _pieces;
    }

    private void RunWholePiecesUntil(double arrival)
    {
        while (true)
        {
            StartFreeProcessors();
            var toArrival = _clock.Until(arrival);
            var toFirstEnd = _processors.Min(processor => processor.TimeToEnd);
            Advance(Math.Min(toArrival, toFirstEnd));
            if (toArrival <= toFirstEnd)
            {
                return;
            }
        }
    }

    private void Advance(double span)
    {
        foreach (var processor in _processors)
        {
            processor.Work(_clock, span);
        }

        _clock = _clock with { Since = _clock.Since + span };
        var kept = 0;
        for (var place = 0; place < _inHand.Count; place++)
        {
            var order = _inHand[place];
            _workLeft[order] -= span;
            if (_workLeft[order] > 0)
            {
                _inHand[kept] = order;
                kept++;
            }
        }

        _inHand.RemoveRange(kept, _inHand.Count - kept);
        NoteRunningOrders();
    }

    private void NoteRunningOrders()
    {
        for (var index = 0; index < _processors.Length; index++)
        {
            if (_processors[index].Running is not { } order)
            {
                continue;
            }

            _lastProcessor[order] = index;

            // Rounding can complete an order a moment before its piece.
            if (_workLeft[order] <= 0)
            {
                _processors[index].End(_clock.Now);
            }
        }
    }

    private bool IsRunning(int order) => _processors[_lastProcessor[order]].Running == order;

    /// <summary>The pieces' jobs are indexes into the orders.</summary>
    private ReadOnlySpan<Piece> Plan(List<int> orders, int processors)
    {
        _jobs.Clear();
        foreach (var order in orders)
        {
            _jobs.Add(new Job(_workLeft[order], _orders[order].Job.Weight));
        }

        Array.Clear(_hasBegun);
        return _plan(new Instance(_jobs, processors, _terms.Processor)).PieceSpan;
    }

    /// <summary>Whether this is the first time that one of the plan's sequences comes up.</summary>
    private bool BeginsSequence(Piece piece)
    {
        var isFirst = !_hasBegun[piece.Processor - 1];
        _hasBegun[piece.Processor - 1] = true;
        return isFirst;
    }

    private void StartFreeProcessors()
    {
        var free = Array.FindAll(_processors, processor => processor.Running is null);
        if (free.Length == 0)
        {
            return;
        }

        _offered.Clear();
        _offered.AddRange(_inHand.Where(order => !IsRunning(order)));
        if (_offered.Count == 0)
        {
            return;
        }

        foreach (var piece in Plan(_offered, free.Length))
        {
            if (BeginsSequence(piece))
            {
                free[piece.Processor - 1].Begin(_offered[piece.Job], _clock.Now);
            }
        }
    }

    private void PlanAfresh()
    {
        var planned = Plan(_inHand, _processors.Length);
        var sequences = KeepRunningLeaders(planned);
        KeepPiecesOnSpareProcessors(_processors.Length - sequences);
        CutOtherPieces();
        var nextFree = 0;
        for (var index = 0; index < planned.Length; index++)
        {
            var sequence = planned[index].Processor - 1;
            if (_processorBySequence[sequence] is null)
            {
                nextFree = Array.IndexOf(_isTaken, false, nextFree);
                _isTaken[nextFree] = true;
                _processorBySequence[sequence] = _processors[nextFree];
            }

            var order = _inHand[planned[index].Job];
            if (!IsRunning(order))
            {
                _processorBySequence[sequence]!.AddToPlan(order);
            }
        }
    }

    /// <summary>A sequence whose first order is running goes to that order's processor.</summary>
    /// <returns>How many sequences the plan has.</returns>
    private int KeepRunningLeaders(ReadOnlySpan<Piece> planned)
    {
        Array.Clear(_processorBySequence);
        Array.Clear(_isTaken);
        for (var index = 0; index < planned.Length; index++)
        {
            var order = _inHand[planned[index].Job];
            if (BeginsSequence(planned[index]) && IsRunning(order))
            {
                _processorBySequence[planned[index].Processor - 1] = _processors[_lastProcessor[order]];
                _isTaken[_lastProcessor[order]] = true;
            }
        }

        return _hasBegun.AsSpan().Count(true);
    }

    /// <summary>
    /// A plan may leave out a running order that could not pay for a new piece. Its present one is paid for, so it goes
    /// on unless its processor is needed. Those with the most left to earn are kept first.
    /// </summary>
    private void KeepPiecesOnSpareProcessors(int spare)
    {
        for (var kept = 0; kept < spare; kept++)
        {
            if (UntakenWithMostToEarn() is not { } index)
            {
                return;
            }

            _isTaken[index] = true;
        }
    }

    /// <returns>The processor's index, or null if none of those that are not taken has anything left to earn.</returns>
    private int? UntakenWithMostToEarn()
    {
        int? best = null;
        var greatest = 0.0;
        for (var index = 0; index < _processors.Length; index++)
        {
            var left = _isTaken[index] ? 0 : LeftToEarn(_processors[index]);
            if (left > greatest)
            {
                best = index;
                greatest = left;
            }
        }

        return best;
    }

    /// <summary>In proportion to what the running piece would still earn.</summary>
    private double LeftToEarn(SharedProcessor processor) =>
        processor.Running is { } order ? _terms.Processor.NetWeight(_orders[order].Job.Weight) * _workLeft[order] : 0;

    private void CutOtherPieces()
    {
        for (var index = 0; index < _processors.Length; index++)
        {
            _processors[index].ClearPlan();
            if (!_isTaken[index] && _processors[index].Running is not null)
            {
                _processors[index].End(_clock.Now);
                Interruptions++;
            }
        }
    }
}
