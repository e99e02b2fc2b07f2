using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// Answers what-if questions about the exact policy's schedule. It is safe to share between threads. Methods throw when
/// they are cancelled, except <see cref="AppraiseAll"/>. docs/algorithms.md defines the figures.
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
    private readonly AntitheticalFigures? _antithetical;
    private readonly Resolution _resolution;
    private readonly bool _overlooksJobs;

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
        _antithetical = isProved ? AntitheticalFigures.For(Instance) : null;
        _resolution = new Resolution(schedule.Profit, Instance.Terms);
        _overlooksJobs = _jobs.Any(job => Solver.IsPooled(job.JobIndex) && _resolution.Overlooks(job));
    }

    public Instance Instance => _schedule.Instance;

    public WhatIfSolver Solver { get; }

    /// <summary>The schedule's jobs that are in the solver's pool. The others add less than rounding.</summary>
    public Answer Optimum { get; }

    /// <summary>Whether worths and entry weights follow from the order of the jobs, with no solve.</summary>
    public bool IsAntithetical => _antithetical is not null;

    /// <summary>Every figure, on all cores. When it is cancelled, it returns those that it has.</summary>
    /// <remarks>Progress is the share of the jobs that is done, and is told by one thread at a time.</remarks>
    public Appraisal AppraiseAll(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        if (Optimum.IsProved && !IsAntithetical)
        {
            Solver.ShareTollsOf(_schedule, cancellation);
        }

        return new ParallelAppraisal(this, progress).Run(cancellation);
    }

    /// <summary>What the profit would lose without a job. Only a job that runs may need a solve.</summary>
    public Valuation Worth(int job, CancellationToken cancellation = default) =>
        Worth(job, IsAntithetical ? Optimum : Without(job, cancellation));

    /// <summary>
    /// A job's worth, for a pivotal charge. The charge is what the job earns less its worth, which is what the job's
    /// presence costs the others. So the result counts as proved if that charge is proved.
    /// </summary>
    public Valuation WorthForCharge(int job, CancellationToken cancellation)
    {
        var worth = UncheckedWorth(job, IsAntithetical ? Optimum : Without(job, cancellation));
        var burden = Instance.Terms.Gain(_jobs[job].Weight, _speedups[job]) - worth.Value;
        var isSwamped = _resolution.Hides(_jobs[job]) || (_overlooksJobs && _resolution.Swamps(burden));
        return worth.EstimateIf(isSwamped && !IsExact(job));
    }

    public Valuation NextProcessor(CancellationToken cancellation = default)
    {
        var larger = Instance.WithOneMoreProcessor();
        var solution = Policy.Exact.WithoutTightBound.Solve(larger, _options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        var gain = solution.Profit - _schedule.Profit;
        var isRounding = gain <= Tolerance.Rounding * _schedule.Profit;
        var figure = new Valuation(isRounding ? 0 : gain, Optimum.IsProved && solution.Status == Status.Optimal);
        return figure.EstimateIf(_resolution.Swamps(gain) && (!isRounding || _overlooksJobs));
    }

    public JobAppraisal AppraiseJob(int job, CancellationToken cancellation = default)
    {
        var rest = Without(job, cancellation);
        var entry = FindEntry(job, rest, cancellation);
        var entryWeight = IsAntithetical ? AntitheticalEntryWeight(job) : EntryWeight(job, entry);

        if (entryWeight.IsOutOfReach)
        {
            return new JobAppraisal(Worth(job, rest), entryWeight, Steps: [], Changes: [], entry.IsProved);
        }

        // Jobs that run before this job for a time t earn at most v·t times the greatest weight, and reduce its speedup
        // by α·t. So once the job weighs over 1 + v times the greatest weight, nothing runs before it.
        var greatestWeight = Math.Max(entryWeight.Value, _jobs.Max(other => other.Weight));
        var topWeight = greatestWeight > 0 ? Math.Min((2 + Instance.Terms.Speed) * greatestWeight, Job.MaxValue) : 1;
        var curve = new SpeedupCurve(Solver, _jobs[job], cancellation);
        curve.Trace(entry with { Weight = entryWeight.Value }, topWeight);

        var without = IsServed(job) ? Displacement.ToSchedule(Instance, job, rest.Lineup) : _schedule;
        var with = IsServed(job) ? _schedule : Displacement.ToSchedule(Instance, job, curve.FirstLineup!);
        var changes = Displacement.Changes(job, without, with);
        var isProved = entry.IsProved && entryWeight.IsProved && curve.IsProved && !_resolution.Hides(_jobs[job]);
        return new JobAppraisal(Worth(job, rest), entryWeight, curve.Steps, changes, isProved);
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
        var worth = UncheckedWorth(job, rest);
        var isSwamped = _resolution.Hides(_jobs[job]) || (worth.Value > 0 && _resolution.Swamps(worth.Value));
        return worth.EstimateIf(isSwamped && !IsExact(job));
    }

    /// <summary>A job's entry, given the optimum without it.</summary>
    public Entry FindEntry(int job, Answer rest, CancellationToken cancellation)
    {
        var shortened = Optimum.Lineup.Without(job);
        var ownPlace = new Opening(shortened, loss: Math.Max(0, rest.Lineup.Profit - shortened.Profit));
        return EntrySearch.Run(Solver, _jobs[job], rest, hints: [ownPlace], cancellation);
    }

    /// <summary>An entry's weight. It is infinite if no job may weigh that much.</summary>
    public Valuation EntryWeight(int job, Entry entry)
    {
        var weight = OnScheduledSide(job, new Valuation(entry.Weight, entry.IsProved));

        // The solves that found the entry had about the profit of the other jobs, which may be far below the optimum.
        // Their tolerance is measured against that profit.
        var resolution = new Resolution(entry.Opening.Lineup.Profit, Instance.Terms);
        var isFree = Instance.Terms.NetWeight(weight.Value) <= 0;
        var isSwamped = isFree ? resolution.Hides(_jobs[job]) : resolution.Blurs(weight.Value, _jobs[job].Duration);
        return weight.EstimateIf(isSwamped);
    }

    /// <summary>A job's entry weight, if <see cref="IsAntithetical"/>.</summary>
    public Valuation AntitheticalEntryWeight(int job)
    {
        var weight = OnScheduledSide(job, _antithetical!.EntryWeight(job));
        return weight.EstimateIf(_resolution.Hides(_jobs[job]) && !IsExact(job));
    }

    /// <summary>
    /// Limits an entry weight to agree with the schedule: at most the job's own weight if the job is served, and at
    /// least that weight if it is refused.
    /// </summary>
    private Valuation OnScheduledSide(int job, Valuation entry)
    {
        var ownWeight = _jobs[job].Weight;
        var weight = IsServed(job) ? Math.Min(entry.Value, ownWeight) : Math.Max(entry.Value, ownWeight);
        return entry with { Value = weight > Job.MaxValue ? double.PositiveInfinity : weight };
    }

    /// <summary>A job's worth, with no regard to the tolerance of the proofs.</summary>
    private Valuation UncheckedWorth(int job, Answer rest)
    {
        if (_antithetical is not null)
        {
            return new Valuation(_speedups[job] > 0 ? _antithetical.Worth(job) : 0, IsProved: true);
        }

        // Subtracting two profits loses the digits of a tiny worth. The removal loss keeps those digits.
        var profit = Optimum.Lineup.Profit;
        var difference = profit - rest.Lineup.Profit;
        var rounding = Tolerance.Rounding * profit;
        if (!IsInOptimum(job) || difference >= _removalLosses[job] - rounding)
        {
            return new Valuation(_removalLosses[job], rest.IsProved);
        }

        return new Valuation(difference > rounding ? difference : 0, rest.IsProved);
    }

    /// <summary>Whether a job's figures rest on no search, and so on no tolerance.</summary>
    private bool IsExact(int job) => _antithetical is not null && _antithetical.Gives(job, _speedups[job]);

    private bool IsServed(int job) => Instance.Jobs[job].IsServedBy(_speedups[job]);
}
