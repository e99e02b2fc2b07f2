using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>The best lineup that a search found.</summary>
internal sealed record Answer(Lineup Lineup, bool IsProved);

/// <summary>
/// Solves an instance again with one job removed, changed or added. It sorts and filters the jobs once, into a pool of
/// those that can matter. A cancelled solve throws, since a search that was cut short would pass for an estimate.
/// </summary>
internal sealed class WhatIfSolver
{
    // The label search finishes ordinary instances well within this, and then nothing else needs to be set up.
    private const long WorkForLabelSearch = 20_000_000;

    // In a smaller pool, a window saves less than it costs to find.
    private const int LeastPoolForWindows = 600;

    private readonly Candidate[] _pool;
    private readonly Dictionary<int, int> _positions;
    private readonly Lazy<SettledEnds>? _settledEnds;
    private readonly int _processors;
    private readonly SearchOptions _options;

    public WhatIfSolver(Instance instance, long workLimit)
    {
        _processors = instance.Processors;
        _options = new SearchOptions { WorkLimit = workLimit };

        // Jobs beyond the level bound's tiers do not change it. The limit is one higher, as a dominator may be removed.
        _pool = Dominance.WithFewerDominatorsThan((Bounds.LevelTiers * _processors) + 1, instance);
        _positions = _pool.Index().ToDictionary(entry => entry.Item.JobIndex, entry => entry.Index);
        if (_pool.Length >= LeastPoolForWindows)
        {
            _settledEnds = new Lazy<SettledEnds>(() => new SettledEnds(_pool));
        }
    }

    /// <summary>Whether the partition search can prove the pool, on any number of processors.</summary>
    public bool FitsPartitionSearch => _pool.Length <= PartitionSearch.MaxJobs;

    public bool IsPooled(int jobIndex) => _positions.ContainsKey(jobIndex);

    public Answer Without(int jobIndex, CancellationToken cancellation) => Solve(jobIndex, added: null, cancellation);

    /// <summary>The optimum with this job, which takes the place of any job that has its index.</summary>
    public Answer With(Candidate job, CancellationToken cancellation) => Solve(job.JobIndex, job, cancellation);

    private Answer Solve(int removedIndex, Candidate? added, CancellationToken cancellation)
    {
        var jobs = _pool;
        var changed = new List<Candidate>();
        if (_positions.TryGetValue(removedIndex, out var position))
        {
            changed.Add(jobs[position]);
            jobs = [.. jobs.AsSpan(0, position), .. jobs.AsSpan(position + 1)];
        }

        if (added is { } job)
        {
            changed.Add(job);
            var place = ~jobs.AsSpan().BinarySearch(job);
            jobs = [.. jobs.AsSpan(0, place), job, .. jobs.AsSpan(place)];
        }

        var sequence = _processors == 1 ? SearchLabels(jobs, changed, cancellation) : null;
        return sequence is null ? SolveInFull(jobs, cancellation) : new Answer(new Lineup([sequence]), IsProved: true);
    }

    /// <returns>The optimal sequence, or null if the label search did not finish.</returns>
    private Candidate[]? SearchLabels(Candidate[] sorted, List<Candidate> changed, CancellationToken cancellation)
    {
        var window = _settledEnds?.Value.WindowAround(sorted, changed);
        var search = new LabelSearch(window?.Jobs ?? sorted);
        if (!search.Run(new Effort(_options, cancellation).ForTurn(WorkForLabelSearch)))
        {
            return null;
        }

        return window?.Surround(search.BestSequence) ?? [.. search.BestSequence];
    }

    private Answer SolveInFull(Candidate[] sorted, CancellationToken cancellation)
    {
        var instance = new Instance(sorted.Select(job => new Job(job.Duration, job.Weight)), _processors);
        var solution = Policy.Exact.WithoutTightBound.Solve(instance, _options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return new Answer(Lineup.FromSchedule(solution.Schedule, sorted), solution.Status == Status.Optimal);
    }
}
