namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>
/// What the processors would earn if they always ran the prospects with the highest rates, and running a prospect never
/// made it end sooner.
/// </summary>
internal sealed class CapacityBound(int processors)
{
    // The rate and the end of the prospect on each processor. An idle processor has a rate of 0 and no end.
    private readonly Tournament _rates = new(processors, 0);
    private readonly Tournament _ends = new(processors, double.PositiveInfinity);
    private readonly double[] _heldSince = new double[processors];

    // The ends of the waiting prospects, highest rate first. A prospect that has ended stays in the queue until it
    // comes to the front.
    private readonly PriorityQueue<double, double> _waiting = new();
    private double _latestWaitingEnd;
    private double _earned;

    public double Of(ReadOnlySpan<Prospect> stretch)
    {
        _earned = 0;
        _latestWaitingEnd = 0;
        foreach (var prospect in stretch)
        {
            AdvanceTo(prospect.Start);
            Admit(prospect);
        }

        AdvanceTo(double.MaxValue);
        return _earned;
    }

    private void Admit(Prospect prospect)
    {
        var processor = _rates.Least;
        if (prospect.Rate <= _rates[processor])
        {
            Wait(prospect.Rate, prospect.End, processor);
            return;
        }

        var displacedRate = _rates[processor];
        var displacedEnd = _ends[processor];
        Hold(processor, prospect.Start, prospect.Rate, prospect.End);
        if (displacedRate > 0)
        {
            Wait(displacedRate, displacedEnd, processor);
        }
    }

    private void Wait(double rate, double end, int processor)
    {
        // With one processor, a prospect that ends before the better prospect now running can never run.
        if (processors == 1 && end <= _ends[processor])
        {
            return;
        }

        _waiting.Enqueue(end, -rate);
        _latestWaitingEnd = Math.Max(_latestWaitingEnd, end);
    }

    private void AdvanceTo(double time)
    {
        while (_ends[_ends.Least] <= time)
        {
            Refill(_ends.Least);
        }
    }

    private void Refill(int processor)
    {
        var now = _ends[processor];
        if (_latestWaitingEnd <= now)
        {
            _waiting.Clear();
        }

        while (_waiting.TryDequeue(out var end, out var negatedRate))
        {
            if (end > now)
            {
                Hold(processor, now, -negatedRate, end);
                return;
            }
        }

        Hold(processor, now, rate: 0, end: double.PositiveInfinity);
    }

    private void Hold(int processor, double now, double rate, double end)
    {
        _earned += _rates[processor] * (now - _heldSince[processor]);
        _heldSince[processor] = now;
        _rates[processor] = rate;
        _ends[processor] = end;
    }
}
