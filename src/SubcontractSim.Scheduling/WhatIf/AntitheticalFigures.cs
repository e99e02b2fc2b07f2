using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// Worths and entry weights with no search, on one processor where weights never rise with duration. By the staircase
/// rule the other jobs run shortest first, whether one job leaves or lowers its weight. So a job's worth is
/// s·(w − q), and its entry weight is the price of the last cut that serves it.
/// </summary>
/// <remarks>With equal weights, the worth of the k-th longest job is w·s/2^(k−1).</remarks>
internal sealed class AntitheticalFigures
{
    private readonly Candidate[] _sorted;
    private readonly ProcessorTerms _terms;
    private readonly int[] _positions;
    private readonly double[] _worths;

    // The time and the price of the cut before each sorted job, and of the one after the last.
    private readonly double[] _times;
    private readonly double[] _prices;

    private AntitheticalFigures(Instance instance)
    {
        _sorted = instance.Sorted;
        _terms = instance.Terms;
        _worths = RemovalLosses.ForEachJob(ScheduleBuilder.FromSequences(instance, _sorted));
        _positions = new int[_sorted.Length];
        _times = new double[_sorted.Length + 1];
        _prices = new double[_sorted.Length + 1];
        for (var position = 0; position < _sorted.Length; position++)
        {
            _positions[_sorted[position].JobIndex] = position;
            _times[position + 1] = (_times[position] + _sorted[position].Duration) / 2;
        }

        for (var position = _sorted.Length - 1; position >= 0; position--)
        {
            _prices[position] = (_prices[position + 1] + _sorted[position].Weight) / 2;
        }
    }

    /// <returns>
    /// Null unless the instance has one processor, ideal pieces, and weights that never rise with duration. Jobs of
    /// equal duration may differ in weight.
    /// </returns>
    public static AntitheticalFigures? For(Instance instance)
    {
        if (instance.Processors > 1 || !instance.Terms.HasIdealPieces)
        {
            return null;
        }

        var neighbours = instance.Sorted.Zip(instance.Sorted.Skip(1));
        return neighbours.All(pair => pair.First.Weight >= pair.Second.Weight) ? new(instance) : null;
    }

    public double Worth(int job) => _worths[job];

    /// <summary>Whether a speedup is service, and is the one that the job has when all run shortest first.</summary>
    public bool Gives(int job, double speedup)
    {
        var position = _positions[job];
        var duration = _sorted[position].Duration;
        var expected = (duration - _times[position]) / 2;
        return IsServedAt(_times[position], duration) && Math.Abs(speedup - expected) <= Tolerance.Rounding * duration;
    }

    /// <summary>The price of the last cut among the other jobs at which the job would be served.</summary>
    public Valuation EntryWeight(int job)
    {
        var position = _positions[job];
        var duration = _sorted[position].Duration;
        if (!IsServedAt(_times[position], duration))
        {
            return WeightToMoveForward(position);
        }

        // Each job that goes ahead of this job at least halves its speedup, so the loop runs at most about 30 times.
        var time = _times[position];
        for (var next = position + 1; next < _sorted.Length; next++)
        {
            time = (time + _sorted[next].Duration) / 2;
            if (IsServedAt(time, duration))
            {
                continue;
            }

            // At a later cut with a lower price, the job might get a sliver that is too small to count as service. The
            // optimum might put the job there, so the figure is then only an estimate.
            var isFinished = duration - time <= Tolerance.Rounding * duration;
            var isNoCheaper = _prices[next + 1] >= _prices[next] * (1 - Tolerance.Optimal);
            return new Valuation(_terms.GrossWeight(_prices[next]), IsProved: isFinished || isNoCheaper);
        }

        return new Valuation(_terms.GrossWeight(netWeight: 0), IsProved: true);
    }

    private static bool IsServedAt(double time, double duration) => (duration - time) / 2 > Tolerance.Served * duration;

    /// <summary>
    /// The entry weight of a job that is too far back in a row of similar durations to be served. The job must at least
    /// outweigh the last job in whose place it would be served.
    /// </summary>
    private Valuation WeightToMoveForward(int position)
    {
        var job = _sorted[position];
        var served = 0;
        var unserved = position;
        while (unserved - served > 1)
        {
            var middle = (served + unserved) / 2;
            if (IsServedAt(_times[middle], job.Duration))
            {
                served = middle;
            }
            else
            {
                unserved = middle;
            }
        }

        var rival = _sorted[served];
        return new Valuation(_terms.GrossWeight(rival.Weight), IsProved: rival.Weight == job.Weight);
    }
}
