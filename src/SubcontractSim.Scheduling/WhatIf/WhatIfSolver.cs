using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Subsets;
using SubcontractSim.Scheduling.Search.Tolling;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>The best lineup that a search found.</summary>
internal sealed record Answer(Lineup Lineup, bool IsProved);

/// <summary>
/// Solves an instance again with one job removed, changed or added. It sorts and filters the jobs once, into a pool of
/// those that can matter. A cancelled solve throws, since a search that was cut short would pass for an estimate.
/// </summary>
internal sealed class WhatIfSolver
{
    /// <summary>The index of an added job that replaces none of the instance's jobs.</summary>
    public const int Newcomer = -1;

    // The label search finishes ordinary instances well within this, and then nothing else needs to be set up.
    private const long WorkForLabelSearch = 20_000_000;

    // In a smaller pool, a window saves less than it costs to find.
    private const int LeastPoolForWindows = 600;

    // The pool has net weights, as the searches need. Questions and answers have gross ones.
    private readonly Candidate[] _pool;
    private readonly Dictionary<int, int> _positions;
    private readonly Lock _settlingLock = new();
    private readonly Instance _instance;
    private readonly SearchOptions _options;
    private SettledEnds? _settledEnds;
    private KnownTolls? _knownTolls;

    public WhatIfSolver(Instance instance, long workLimit)
    {
        _instance = instance;
        _options = new SearchOptions { WorkLimit = workLimit };

        // Each tier of dominators shrinks a job's gain by α, so these tiers leave less than a double's precision. The
        // limit is one higher, as a dominator may be removed.
        var tiers = instance.Model.PiecesForHalvings(Bounds.LevelTiers);
        _pool = Dominance.WithFewerDominatorsThan((tiers * instance.Processors) + 1, instance);
        _positions = _pool.Index().ToDictionary(entry => entry.Item.JobIndex, entry => entry.Index);
    }

    /// <summary>Whether the partition search can prove the pool, on any number of processors.</summary>
    public bool FitsPartitionSearch => _pool.Length <= PartitionSearch.MaxJobs;

    /// <summary>Whether <see cref="Withstands"/> may be asked, and the tangent rule can apply.</summary>
    public bool ChecksArcs => _instance.Processors == 1 && Terms.NetPieceCost > 0;

    private ProcessorTerms Terms => _instance.Terms;

    public bool IsPooled(int jobIndex) => _positions.ContainsKey(jobIndex);

    /// <summary>Finds a proved optimum's tolls for later solves to share. That pays if many solves follow.</summary>
    public void ShareTollsOf(Schedule optimum, CancellationToken cancellation) =>
        _knownTolls = KnownTolls.Find(optimum, new Effort(_options, cancellation).Extra());

    public Answer Without(int jobIndex, CancellationToken cancellation) => Solve(jobIndex, added: null, cancellation);

    /// <summary>The optimum with this job, which takes the place of any job that has its index.</summary>
    public Answer With(Candidate job, CancellationToken cancellation) => Solve(job.JobIndex, job, cancellation);

    /// <summary>Whether it is proved that no lineup with a newcomer beats the optimum, even with a rebate.</summary>
    public bool Withstands(Lineup optimum, Job newcomer, double rebate, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var pooled = _pool.Select(job => _instance.Jobs[job.JobIndex]);
        var instance = new Instance(pooled.Append(newcomer), processors: 1, Terms);
        int[] sequence = [.. optimum.Sequences[0].Select(job => _positions[job.JobIndex])];
        var best = new Incumbent(instance);
        best.Offer(ScheduleBuilder.FromList(instance, sequence), DepthFirstSearch.Name);
        var isProved = SearchWithRebate(best, new Rebate(_pool.Length, rebate), new Effort(_options, cancellation));
        cancellation.ThrowIfCancellationRequested();
        return isProved;
    }

    private bool SearchWithRebate(Incumbent best, Rebate rebate, Effort effort)
    {
        if (_knownTolls is null)
        {
            return DepthFirstSearch.Withstands(best, TollBound.Run(best, effort.Extra()), rebate, effort);
        }

        int[] originalIndexes = [.. _pool.Select(job => job.JobIndex), Newcomer];
        return _knownTolls.Withstands(best, originalIndexes, rebate, effort);
    }

    private Answer Solve(int removedIndex, Candidate? added, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var jobs = _pool;
        var changed = new List<Candidate>();
        if (_positions.TryGetValue(removedIndex, out var position))
        {
            changed.Add(jobs[position]);
            jobs = [.. jobs.AsSpan(0, position), .. jobs.AsSpan(position + 1)];
        }

        if (added is { } job)
        {
            var net = job with { Weight = Math.Max(0, Terms.NetWeight(job.Weight)) };
            changed.Add(net);
            var place = ~jobs.AsSpan().BinarySearch(net);
            jobs = [.. jobs.AsSpan(0, place), net, .. jobs.AsSpan(place)];
        }

        var fitsLabelSearch = _instance.Processors == 1 && Terms.HasIdealPieces;
        if (fitsLabelSearch && SearchLabels(jobs, changed, cancellation) is { } sequence)
        {
            return new Answer(new Lineup([Array.ConvertAll(sequence, WithGrossWeight)], Terms), IsProved: true);
        }

        return SolveInFull(Array.ConvertAll(jobs, WithGrossWeight), cancellation);

        Candidate WithGrossWeight(Candidate net) =>
            net.JobIndex == added?.JobIndex ? added.Value : net with { Weight = _instance.Jobs[net.JobIndex].Weight };
    }

    /// <returns>The optimal sequence, or null if the label search did not finish.</returns>
    private Candidate[]? SearchLabels(Candidate[] sorted, List<Candidate> changed, CancellationToken cancellation)
    {
        var window = _pool.Length >= LeastPoolForWindows ? Settle(cancellation).WindowAround(sorted, changed) : null;
        var search = new LabelSearch(window?.Jobs ?? sorted);
        if (!search.Run(new Effort(_options, cancellation).ForTurn(WorkForLabelSearch)))
        {
            cancellation.ThrowIfCancellationRequested();
            return null;
        }

        return window?.Surround(search.BestSequence) ?? [.. search.BestSequence];
    }

    /// <summary>Settles the pool's ends once. Ends that were cut short are not kept for later solves.</summary>
    private SettledEnds Settle(CancellationToken cancellation)
    {
        lock (_settlingLock)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_settledEnds is null)
            {
                var ends = new SettledEnds(_pool, cancellation);
                cancellation.ThrowIfCancellationRequested();
                _settledEnds = ends;
            }

            return _settledEnds;
        }
    }

    private Answer SolveInFull(Candidate[] jobs, CancellationToken cancellation)
    {
        var instance = new Instance(jobs.Select(job => new Job(job.Duration, job.Weight)), _instance.Processors, Terms);
        var originalIndexes = Array.ConvertAll(jobs, job => job.JobIndex);
        if (_knownTolls?.Solve(instance, originalIndexes, new Effort(_options, cancellation)) is { } optimum)
        {
            return new Answer(Lineup.FromSchedule(optimum, jobs), IsProved: true);
        }

        var solution = Policy.Exact.WithoutTightBound.Solve(instance, _options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return new Answer(Lineup.FromSchedule(solution.Schedule, jobs), solution.Status == Status.Optimal);
    }
}
