using System.Runtime.CompilerServices;

namespace SubcontractSim.Scheduling.Search.Tolling;

/// <summary>
/// The easier problem behind the toll bound: a processor may run any job any number of times, and pays the job's toll
/// each time. The most that it can earn from a time is convex in that time, so interpolating between the points of a
/// grid can only overestimate it.
/// </summary>
/// <remarks>
/// Let V(t) be the most that a processor earns from time t. V is convex because the best sequence from any time gives a
/// line A − q·t, and by the worth rule of <see cref="LabelSearch"/> V is never below that line. V is computed backwards
/// over the grid.
/// </remarks>
internal sealed class TollRelaxation
{
    private const int NoJob = -1;

    // Several times the relative error that the arithmetic for one grid point, or adding one toll, can make.
    // That includes the rounding of a piece's end, since the slope of the value at time t is at most 2·optimum/t.
    private const double RoundingPerTerm = 1e-14;

    private readonly Candidate[] _jobs;
    private readonly double[] _grid;
    private readonly int _processors;
    private readonly PieceModel _model;

    // By cell, which lies between a grid point and the next: the slope of the interpolation.
    private readonly double[] _slopes;

    // By grid point: the most that a processor earns from then on, and the job that it runs first to do so.
    private readonly double[] _values;
    private readonly int[] _choices;
    private readonly int[] _choiceCells;
    private readonly double[] _flows;

    // For each job, the cell in which its piece ends if the piece starts at the current grid point.
    private readonly int[] _endCells;

    /// <param name="jobs">Shortest first.</param>
    /// <param name="grid">Strictly rising times, from 0 to at least the longest duration.</param>
    /// <param name="processors">The number of shared processors.</param>
    /// <param name="model">The processors' terms.</param>
    public TollRelaxation(Candidate[] jobs, double[] grid, int processors, PieceModel model)
    {
        _jobs = jobs;
        _grid = grid;
        _processors = processors;
        _model = model;
        _slopes = new double[grid.Length - 1];
        _values = new double[grid.Length];
        _choices = new int[grid.Length];
        _choiceCells = new int[grid.Length];
        _flows = new double[grid.Length];
        _endCells = new int[jobs.Length];
    }

    /// <summary>An upper bound on what these jobs can earn, rounding included.</summary>
    /// <param name="tolls">One for each job. Any that are not negative give a true bound.</param>
    /// <param name="effort">Counts the work. The pass is finished even if the effort is spent.</param>
    public double Bound(double[] tolls, Effort effort)
    {
        Array.Fill(_endCells, _grid.Length - 2);
        var firstUnfinished = _jobs.Length;
        long work = _jobs.Length;
        for (var point = _grid.Length - 2; point >= 0; point--)
        {
            while (firstUnfinished > 0 && _model.WorkLeft(_jobs[firstUnfinished - 1], _grid[point]) > 0)
            {
                firstUnfinished--;
            }

            ChooseJob(point, firstUnfinished, tolls);
            work += _jobs.Length - firstUnfinished + 1;
        }

        effort.Spend(work);
        var bound = (_processors * _values[0]) + tolls.Sum();
        var terms = ((double)_processors * _grid.Length) + _jobs.Length;
        return bound * (1 + (RoundingPerTerm * terms));
    }

    /// <summary>The most that one processor earns from a time on, under the tolls of the last bound.</summary>
    public double ValueFrom(double time)
    {
        var found = Array.BinarySearch(_grid, time);
        var cell = Math.Min(found >= 0 ? found : ~found - 1, _slopes.Length - 1);
        var value = _values[cell] + (_slopes[cell] * (time - _grid[cell]));
        return value + (RoundingPerTerm * _grid.Length * _values[cell]);
    }

    /// <summary>
    /// How often all the processors together run each job, under the tolls of the last bound. A processor that comes
    /// free between two grid points is shared between them, as in the interpolation.
    /// </summary>
    public void CountUses(double[] uses)
    {
        Array.Clear(uses);
        Array.Clear(_flows);
        _flows[0] = _processors;
        for (var point = 0; point < _grid.Length - 1; point++)
        {
            var job = _choices[point];
            var flow = _flows[point];
            if (job == NoJob || flow == 0)
            {
                continue;
            }

            var cell = _choiceCells[point];
            if (cell == point)
            {
                uses[job] += flow * RunsToCrossCell(_jobs[job], point);
                _flows[point + 1] += flow;
                continue;
            }

            var end = _model.End(_jobs[job], _grid[point]);
            var fraction = (end - _grid[cell]) / (_grid[cell + 1] - _grid[cell]);
            uses[job] += flow;
            _flows[cell] += flow * (1 - fraction);
            _flows[cell + 1] += flow * fraction;
        }
    }

    private void ChooseJob(int point, int firstUnfinished, double[] tolls)
    {
        var grid = _grid;
        var jobs = _jobs;
        var endCells = _endCells;
        var values = _values;
        var slopes = _slopes;
        var share = _model.Share;
        var privateShare = _model.PrivateShare;
        var cost = _model.Cost;
        var time = grid[point];

        // The loop is the bound's whole cost, so the parts of the model that depend only on the time are taken out.
        var start = time + _model.Setup;
        var endOfNoDuration = share * start;
        var bestValue = 0.0;
        var bestJob = NoJob;
        for (var i = firstUnfinished; i < jobs.Length; i++)
        {
            var job = jobs[i];

            var end = endOfNoDuration + (privateShare * job.Duration);

            // The end moves back a cell about every other time, so a branch for the first move would be mispredicted.
            var cell = endCells[i];
            cell -= grid[cell] > end ? 1 : 0;
            while (grid[cell] > end)
            {
                cell--;
            }

            endCells[i] = cell;
            var laterValue = values[cell] + (slopes[cell] * (end - grid[cell]));
            var gain = ((job.Duration - start) * job.Weight * share) - cost;

            // Rounding may put the end of a sliver before the grid point.
            var value = cell <= point ? ValueWithinCell(job, point, tolls[i]) : gain - tolls[i] + laterValue;
            if (value > bestValue)
            {
                bestValue = value;
                bestJob = i;
            }
        }

        values[point] = bestValue;
        slopes[point] = (values[point + 1] - bestValue) / (grid[point + 1] - time);
        _choices[point] = bestJob;
        _choiceCells[point] = bestJob == NoJob ? point : Math.Max(point, endCells[bestJob]);
    }

    // If a piece ends in the cell where it starts, the unknown value appears on both sides of its equation. For a piece
    // that ends a fraction f into the cell, the solution is (payment − cost − toll)/f plus the next point's value.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ValueWithinCell(Candidate job, int point, double toll)
    {
        // The number of runs magnifies any error in the difference, so the payment is rounded up first.
        var payment = _model.Payment(job, _grid[point]) * (1 + RoundingPerTerm);
        return ((payment - _model.Cost - toll) * RunsToCrossCell(job, point)) + _values[point + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RunsToCrossCell(Candidate job, int point) =>
        (_grid[point + 1] - _grid[point]) / _model.BusyTime(job, _grid[point]);
}
