namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>Slices of time, each with the margin that a unit of it gains. The worst are given up first.</summary>
internal sealed class HeldTime
{
    // The length of each slice, by its margin.
    private readonly PriorityQueue<double, double> _slices = new();

    public double Length { get; private set; }

    public double Gain { get; private set; }

    /// <summary>The worst margin of any time held, or infinity if no time is held.</summary>
    public double WorstMargin => _slices.TryPeek(out _, out var margin) ? margin : double.PositiveInfinity;

    public void Clear()
    {
        _slices.Clear();
        Length = 0;
        Gain = 0;
    }

    public void Add(double length, double margin)
    {
        _slices.Enqueue(length, margin);
        Length += length;
        Gain += length * margin;
    }

    /// <summary>
    /// Gives up the worst time until only the given length is left, or until no time below the given margin is left.
    /// </summary>
    public void TrimTo(double length, double belowMargin = double.PositiveInfinity)
    {
        while (Length > length && _slices.TryPeek(out var slice, out var margin) && margin < belowMargin)
        {
            var excess = Length - length;
            if (excess < slice)
            {
                _slices.DequeueEnqueue(slice - excess, margin);
                Length = length;
                Gain -= excess * margin;
                return;
            }

            _slices.Dequeue();
            Length -= slice;
            Gain -= slice * margin;
        }
    }
}
