using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Clock;

/// <summary>
/// One shared processor over time: the piece that it has begun, and the orders that are planned after it.
/// </summary>
/// <param name="number">From 1.</param>
/// <param name="workLeft">
/// By order: what would be left at the clock's present time, had all that was saved since then been saved already.
/// </param>
/// <param name="pieces">Gets each piece as it ends.</param>
internal sealed class SharedProcessor(int number, ProcessorTerms terms, double[] workLeft, List<Piece> pieces)
{
    private readonly Queue<int> _planned = new();
    private double _setupLeft;
    private double _worked;
    private double _begunAt;

    /// <summary>The order whose piece or set-up is under way.</summary>
    public int? Running { get; private set; }

    /// <summary>How long the running piece will take if it is not cut short.</summary>
    public double TimeToEnd =>
        Running is { } order ? _setupLeft + WorkToEnd(order, _setupLeft) : double.PositiveInfinity;

    public void ClearPlan() => _planned.Clear();

    public void AddToPlan(int order) => _planned.Enqueue(order);

    public void Begin(int order, double time)
    {
        Running = order;
        _setupLeft = terms.Setup;
        _worked = 0;
        _begunAt = time;
    }

    /// <summary>Ends the running piece, whether or not its order is complete.</summary>
    public void End(double time)
    {
        var setup = terms.Setup - _setupLeft;
        var start = _worked > 0 ? Math.Min(_begunAt + setup, time) : time;
        pieces.Add(
            new Piece(Running!.Value, number, start, time)
            {
                Speed = terms.Speed,
                Setup = setup,
                Length = _worked,
            }
        );
        Running = null;
    }

    /// <summary>Follows the plan for a span of time, which may be infinite.</summary>
    public void Work(SimulatedClock clock, double span)
    {
        var elapsed = 0.0;
        while (true)
        {
            if (Running is null && elapsed < span && _planned.TryDequeue(out var next))
            {
                Begin(next, clock.After(elapsed));
            }

            if (Running is not { } order)
            {
                return;
            }

            var setup = Math.Min(_setupLeft, span - elapsed);
            _setupLeft -= setup;
            elapsed += setup;
            var needed = WorkToEnd(order, elapsed);
            if (_setupLeft > 0 || elapsed + needed > span * (1 + Tolerance.Rounding))
            {
                _worked += span - elapsed;
                workLeft[order] -= terms.Speed * (span - elapsed);
                return;
            }

            _worked += needed;
            workLeft[order] = 0;
            elapsed = Math.Min(elapsed + needed, span);
            End(clock.After(elapsed));
        }
    }

    /// <summary>The private processor works on, so the two share what is left.</summary>
    private double WorkToEnd(int order, double elapsed) => Math.Max(0, workLeft[order] - elapsed) / (1 + terms.Speed);
}
