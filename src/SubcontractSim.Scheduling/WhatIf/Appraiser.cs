using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// Answers what-if questions about the exact policy's schedule. It is safe to share between threads. Methods throw
/// when they are cancelled, except <see cref="AppraiseAll"/>. See docs/algorithms.md for the arguments.
/// </summary>
internal sealed class Appraiser
{
    // Without a proved optimum every figure is an estimate, so long searches would prove nothing.
    private const long WorkPerEstimate = 2_000_000;

    private readonly Schedule _schedule;
    private readonly SearchOptions _options;
    private readonly Candidate[] _jobs;
    private readonly double[] _speedups;
    private readonly double[] _removalLosses;

    /// <param name="schedule">The exact policy's schedule.</param>
    /// <param name="isProved">Whether that schedule was proved optimal.</param>
    /// <param name="options">Its work limit applies to each what-if solve.</param>
    public Appraiser(Schedule schedule, bool isProved, SearchOptions? options = null)
    {
        _schedule = schedule;
        _options = (options ?? new SearchOptions()) with { Progress = null };
        _jobs = [.. Instance.Jobs.Select((job, index) => new Candidate(index, job.Duration, job.Weight))];
        _removalLosses = RemovalLosses.ForEachJob(schedule);
        _speedups = new double[_jobs.Length];
        foreach (var piece in schedule.Pieces)
        {
            _speedups[piece.Job] = piece.Speedup;
        }

        var workLimit = isProved ? _options.WorkLimit : Math.Min(_options.WorkLimit, WorkPerEstimate);
        Solver = new WhatIfSolver(Instance, workLimit);
        var pooled = Lineup.FromSchedule(schedule, _jobs).Where(job => Solver.IsPooled(job.JobIndex));
        Optimum = new Answer(pooled, isProved);
    }

    public Instance Instance => _schedule.Instance;

    public WhatIfSolver Solver { get; }

    /// <summary>The schedule's jobs that are in the solver's pool. The others add less than rounding.</summary>
    public Answer Optimum { get; }

    /// <summary>Every figure, on all cores. When it is cancelled, it returns those that it has.</summary>
    /// <remarks>Progress is the share of the jobs that is done, and is told by one thread at a time.</remarks>
    public Appraisal AppraiseAll(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        new ParallelAppraisal(this, progress).Run(cancellation);

    /// <summary>What the profit would lose without a job. Only a job that runs needs a solve.</summary>
    public Valuation Worth(int job, CancellationToken cancellation = default) => Worth(job, Without(job, cancellation));

    public Valuation NextProcessor(CancellationToken cancellation = default)
    {
        var larger = Instance.WithOneMoreProcessor();
        var solution = Policy.Exact.WithoutTightBound.Solve(larger, _options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        var gain = solution.Profit - _schedule.Profit;
        var isRounding = gain <= Tolerance.Rounding * _schedule.Profit;
        return new Valuation(isRounding ? 0 : gain, Optimum.IsProved && solution.Status == Status.Optimal);
    }

    public JobAppraisal AppraiseJob(int job, CancellationToken cancellation = default)
    {
        var rest = Without(job, cancellation);
        var entry = FindEntry(job, rest, cancellation);
        var entryWeight = EntryWeight(job, entry);

        if (entryWeight.IsOutOfReach)
        {
            return new JobAppraisal(Worth(job, rest), entryWeight, Steps: [], Changes: [], entry.IsProved);
        }

        // Jobs that run before it for a time t earn at most v·t times the greatest weight, and take α·t of its speedup.
        // So above 1 + v times the greatest weight nothing runs before it.
        var greatestWeight = Math.Max(entryWeight.Value, _jobs.Max(other => other.Weight));
        var topWeight = greatestWeight > 0 ? Math.Min((2 + Instance.Terms.Speed) * greatestWeight, Job.MaxValue) : 1;
        var curve = new SpeedupCurve(Solver, _jobs[job], cancellation);
        curve.Trace(entry with { Weight = entryWeight.Value }, topWeight);

        var without = IsServed(job) ? Displacement.ToSchedule(Instance, job, rest.Lineup) : _schedule;
        var with = IsServed(job) ? _schedule : Displacement.ToSchedule(Instance, job, curve.FirstLineup!);
        var changes = Displacement.Changes(job, without, with);
        return new JobAppraisal(Worth(job, rest), entryWeight, curve.Steps, changes, entry.IsProved && curve.IsProved);
    }

    /// <summary>Whether the optimum without a job differs from <see cref="Optimum"/>.</summary>
    public bool IsInOptimum(int job) => _speedups[job] > 0 && Solver.IsPooled(job);

    /// <summary>The optimum without a job. It is never worse than the schedule with that job taken out.</summary>
    public Answer Without(int job, CancellationToken cancellation)
    {
        if (!IsInOptimum(job))
        {
            return Optimum;
        }

        var shortened = Optimum.Lineup.Without(job);
        var answer = Solver.Without(job, cancellation);
        var isBetter = answer.Lineup.Profit > shortened.Profit * (1 + Tolerance.Rounding);
        return new Answer(isBetter ? answer.Lineup : shortened, Optimum.IsProved && answer.IsProved);
    }

    /// <summary>A job's worth, given the optimum without it.</summary>
    public Valuation Worth(int job, Answer rest)
    {
        // The difference of two profits has no digits left for a tiny worth, but the removal loss has.
        var profit = Optimum.Lineup.Profit;
        var difference = profit - rest.Lineup.Profit;
        var rounding = Tolerance.Rounding * profit;
        if (!IsInOptimum(job) || difference >= _removalLosses[job] - rounding)
        {
            return new Valuation(_removalLosses[job], rest.IsProved);
        }

        return new Valuation(difference > rounding ? difference : 0, rest.IsProved);
    }

    /// <summary>A job's entry, given the optimum without it.</summary>
    public Entry FindEntry(int job, Answer rest, CancellationToken cancellation)
    {
        var shortened = Optimum.Lineup.Without(job);
        var ownPlace = new Opening(shortened, loss: Math.Max(0, rest.Lineup.Profit - shortened.Profit));
        return EntrySearch.Run(Solver, _jobs[job], rest, hints: [ownPlace], cancellation);
    }

    /// <summary>
    /// An entry's weight, kept on the side of the job's own weight that the schedule shows. It is infinite if no job
    /// may weigh that much.
    /// </summary>
    public Valuation EntryWeight(int job, Entry entry)
    {
        var ownWeight = _jobs[job].Weight;
        var weight = IsServed(job) ? Math.Min(entry.Weight, ownWeight) : Math.Max(entry.Weight, ownWeight);
        return new Valuation(weight > Job.MaxValue ? double.PositiveInfinity : weight, entry.IsProved);
    }

    private bool IsServed(int job) => Instance.Jobs[job].IsServedBy(_speedups[job]);
}
