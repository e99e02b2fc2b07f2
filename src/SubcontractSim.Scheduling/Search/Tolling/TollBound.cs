namespace SubcontractSim.Scheduling.Search.Tolling;

/// <summary>
/// Lowers the incumbent's upper bound by looking for good tolls. Each cycle adjusts the tolls of the jobs in use, on a
/// coarse grid. The bound comes only from a check of every job, so no choice made here can make it false.
/// </summary>
internal sealed class TollBound
{
    // Jobs with this many dominators for each processor, at speed 1, are not worth a toll.
    private const int DominatorsPerProcessor = 20;

    private const int FirstGridPoints = 64;
    private const int MostGridPoints = 512;
    private const int CheckCellsPerCell = 4;

    // The grid is doubled when the check's finer grid removes this share of the gap. It is also doubled when an idle
    // cycle leaves a gap above WideGap.
    private const double GridShareOfGap = 0.2;
    private const double WideGap = 5e-3;

    // A job's use swings by as much as the number of processors, so many processors need smaller steps.
    private const double MostStepSize = 0.03;
    private const double MostStepSizeForAllProcessors = 0.32;

    // Steps shrink after each cycle, and faster after an idle cycle, which is a cycle that removes almost none of the
    // gap. The search ends when the steps have shrunk to this share of their first size.
    private const double LastStepShare = 0.05;
    private const double StepSizeDecay = 0.95;
    private const double IdleStepSizeDecay = 0.8;
    private const double IdleShareOfGap = 0.97;

    // A job's first toll is this share of what the schedule would lose without it.
    private const double FirstTollShare = 0.7;

    // A job that the check runs this often is adjusted from then on.
    private const double LeastUse = 1e-3;

    // By default, the search ends at this gap.
    private const double SmallGap = 2e-4;

    // Below this payoff, underflow could exceed the allowance for rounding.
    private const double LeastPayoff = 1e-100;

    private readonly Incumbent _best;
    private readonly Effort _effort;

    // Shortest first.
    private readonly TolledJob[] _jobs;
    private readonly Candidate[] _candidates;
    private int _gridPoints;
    private double[] _grid;
    private Tolls? _bestTolls;

    private TollBound(Incumbent best, int gridPoints, Effort effort)
    {
        _best = best;
        _gridPoints = gridPoints;
        _effort = effort;
        _jobs = TolledJob.ForInstance(best.Instance, Model.PiecesForHalvings(DominatorsPerProcessor) * Processors);
        _candidates = [.. _jobs.Select(job => job.Candidate)];
        _grid = TollGrid.Around(best.Schedule, _candidates, _gridPoints);
    }

    private int Processors => _best.Instance.Processors;

    private PieceModel Model => _best.Instance.Model;

    /// <summary>Looks for tolls until the bound is within a share of the payoff, or stops falling.</summary>
    /// <returns>The best tolls, or null if none were looked for.</returns>
    public static Tolls? Run(Incumbent best, Effort effort, double wantedGap = SmallGap)
    {
        if (best.Payoff < LeastPayoff || IsWithin(wantedGap, best) || effort.IsSpent)
        {
            return null;
        }

        var search = new TollBound(best, FirstGridPoints, effort);
        search.SetFirstTolls();
        search.RunCycles(wantedGap);
        return search._bestTolls;
    }

    /// <summary>Checks the tolls of a similar instance on this one, and does not adjust them.</summary>
    /// <param name="best">The incumbent of this instance.</param>
    /// <param name="known">The tolls of the other instance.</param>
    /// <param name="knownIndexes">For each job of this instance, its index in the other one.</param>
    /// <param name="effort">Counts the work.</param>
    /// <returns>Null if the payoff is too small for tolls.</returns>
    public static Tolls? Reuse(Incumbent best, Tolls known, int[] knownIndexes, Effort effort)
    {
        if (best.Payoff < LeastPayoff)
        {
            return null;
        }

        var search = new TollBound(best, known.GridPoints, effort);
        foreach (var job in search._jobs.Where(job => !job.IsStandIn))
        {
            job.BestToll = known.ByJob.GetValueOrDefault(knownIndexes[job.Candidate.JobIndex]);
        }

        search.Check();
        return search._bestTolls;
    }

    private static bool IsWithin(double gap, Incumbent best) => best.UpperBound <= best.Payoff * (1 + gap);

    private void SetFirstTolls()
    {
        var losses = RemovalLosses.ForEachJob(_best.Schedule);
        foreach (var job in _jobs.Where(job => !job.IsStandIn))
        {
            job.Toll = FirstTollShare * losses[job.Candidate.JobIndex];
            job.BestToll = job.Toll;
            job.IsInUse = job.Toll > 0;
        }
    }

    private void RunCycles(double wantedGap)
    {
        var leastGap = Check() - _best.Payoff;
        var stepSize = Math.Min(MostStepSize, MostStepSizeForAllProcessors / Processors);
        var leastStepSize = LastStepShare * stepSize;
        while (stepSize >= leastStepSize && !IsWithin(wantedGap, _best) && !_effort.IsSpent)
        {
            var adjustment = new TollAdjustment(Array.FindAll(_jobs, job => job.IsInUse), _grid, _best);
            var coarseGap = adjustment.Run(stepSize, _effort) - _best.Payoff;
            var gap = Check() - _best.Payoff;
            var isIdle = gap > IdleShareOfGap * leastGap;
            stepSize *= isIdle ? IdleStepSizeDecay : StepSizeDecay;
            leastGap = Math.Min(leastGap, gap);
            var isGridLoose = coarseGap - gap > GridShareOfGap * coarseGap;
            var isStuck = isIdle && leastGap > WideGap * _best.Payoff;
            if (isGridLoose || isStuck)
            {
                RefineGrid();
            }
        }
    }

    private void RefineGrid()
    {
        // With more points than jobs, a step costs more than it gains.
        if (_gridPoints < Math.Clamp(_jobs.Length, 2 * FirstGridPoints, MostGridPoints))
        {
            _gridPoints *= 2;
            _grid = TollGrid.Around(_best.Schedule, _candidates, _gridPoints);
        }
    }

    /// <summary>Offers the bound of the best tolls, and notes the jobs that they leave worth running.</summary>
    private double Check()
    {
        var relaxation = new TollRelaxation(
            _candidates,
            TollGrid.Subdivided(_grid, CheckCellsPerCell),
            Processors,
            Model
        );
        var bound = relaxation.Bound([.. _jobs.Select(job => job.BestToll)], _effort);
        _best.OfferBound(bound);
        if (_bestTolls is null || bound < _bestTolls.Bound)
        {
            var byJob = _jobs
                .Where(job => job.BestToll > 0)
                .ToDictionary(job => job.Candidate.JobIndex, job => job.BestToll);
            _bestTolls = new Tolls(byJob, relaxation, _gridPoints, bound);
        }

        var uses = new double[_jobs.Length];
        relaxation.CountUses(uses);
        foreach (var (job, use) in _jobs.Zip(uses))
        {
            job.IsInUse |= use >= LeastUse && !job.IsStandIn;
        }

        return bound;
    }
}

/// <summary>The tolls behind a bound, and the relaxation that was solved for them.</summary>
/// <param name="ByJob">By job index. A job that is absent has no toll.</param>
/// <param name="Relaxation">The relaxation, which covers every job of the instance.</param>
/// <param name="GridPoints">About how many points the grid had on which they were adjusted.</param>
/// <param name="Bound">The upper bound that they give.</param>
internal sealed record Tolls(Dictionary<int, double> ByJob, TollRelaxation Relaxation, int GridPoints, double Bound);
