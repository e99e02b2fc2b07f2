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

    private readonly Candidate[] _pool;
    private readonly bool[] _isPooled;
    private readonly int _processors;
    private readonly SearchOptions _options;

    public WhatIfSolver(Instance instance, long workLimit)
    {
        _processors = instance.Processors;
        _options = new SearchOptions { WorkLimit = workLimit };

        // Jobs beyond the level bound's tiers do not change it. The limit is one higher, as a dominator may be removed.
        _pool = Dominance.WithFewerDominatorsThan((Bounds.LevelTiers * _processors) + 1, instance);
        _isPooled = new bool[instance.Jobs.Count];
        foreach (var job in _pool)
        {
            _isPooled[job.JobIndex] = true;
        }
    }

    /// <summary>Whether the partition search can prove the pool, on any number of processors.</summary>
    public bool IsSmall => _pool.Length <= PartitionSearch.MaxJobs;

    public bool IsPooled(int jobIndex) => _isPooled[jobIndex];

    public Answer Without(int jobIndex, CancellationToken cancellation) => Solve(PoolWithout(jobIndex), cancellation);

    /// <summary>The optimum with this job, which takes the place of any job that has its index.</summary>
    public Answer With(Candidate job, CancellationToken cancellation)
    {
        var others = PoolWithout(job.JobIndex).AsSpan();
        var place = ~others.BinarySearch(job);
        return Solve([.. others[..place], job, .. others[place..]], cancellation);
    }

    private Candidate[] PoolWithout(int jobIndex)
    {
        var place = Array.FindIndex(_pool, job => job.JobIndex == jobIndex);
        return place < 0 ? _pool : [.. _pool.AsSpan(0, place), .. _pool.AsSpan(place + 1)];
    }

    private Answer Solve(Candidate[] sorted, CancellationToken cancellation)
    {
        if (_processors == 1 && sorted.Length > 0)
        {
            var search = new LabelSearch(sorted);
            var finished = search.Run(new Effort(_options, cancellation).ForTurn(WorkForLabelSearch));
            if (finished)
            {
                return new Answer(new Lineup([search.BestSequence]), IsProved: true);
            }
        }

        var instance = new Instance(sorted.Select(job => new Job(job.Duration, job.Weight)), _processors);
        var solution = Policy.Exact.Solve(instance, _options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return new Answer(Lineup.FromSchedule(solution.Schedule, sorted), solution.Status == Status.Optimal);
    }
}
