namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The jobs that remain in the state that the label search is visiting: unused, and not yet finished.
/// Jobs are named by their positions among the sorted candidates, and <see cref="End"/> stands for none.
/// </summary>
internal sealed class RemainingJobs
{
    // The price rule gains little from weights past these.
    private const int WeightsConsidered = 24;

    private readonly Candidate[] _jobs;
    private readonly int[] _nextHeavier;
    private readonly bool[] _used;

    // A ring through End of the jobs by falling weight. Finished jobs are unlinked as they are met.
    private readonly int[] _nextLighter;
    private int[] _state = [0];

    public RemainingJobs(Candidate[] sorted)
    {
        _jobs = sorted;
        _used = new bool[End + 1];
        _nextHeavier = new int[End];
        for (var job = End - 1; job >= 0; job--)
        {
            _nextHeavier[job] = FirstHeavier(job + 1, sorted[job].Weight);
        }

        int[] byWeight = [.. Enumerable.Range(0, End)];
        Array.Sort(Array.ConvertAll(sorted, job => -job.Weight), byWeight);
        _nextLighter = new int[End + 1];
        var last = End;
        foreach (var job in byWeight)
        {
            last = _nextLighter[last] = job;
        }

        _nextLighter[last] = End;
    }

    public int End => _jobs.Length;

    /// <summary>The shortest remaining job, which is the first of the staircase.</summary>
    public int Shortest => _state[0];

    /// <summary>Moves to a state. The shortest remaining job must never go back.</summary>
    public void Enter(int[] state)
    {
        MarkUsed(false);
        _state = state;
        MarkUsed(true);
    }

    /// <summary>
    /// The staircase rule. Of two jobs that both run, the one that is no longer and no lighter can go first. And if
    /// only the other ran, inserting that one before it would gain. So the next job of an optimum is heavier than all
    /// the remaining jobs that sort before it. This gives the next such job after the given one.
    /// </summary>
    public int NextOnStaircase(int job) => FirstHeavier(_nextHeavier[job], _jobs[job].Weight);

    public PriceRange AllowedPrices()
    {
        Span<double> heaviest = stackalloc double[WeightsConsidered];
        var count = 0;
        var job = NextUnfinishedLighter(End);
        for (; job != End && count < heaviest.Length; job = NextUnfinishedLighter(job))
        {
            if (!_used[job])
            {
                heaviest[count++] = _jobs[job].Weight;
            }
        }

        return PriceRange.AllowedBy(heaviest[..count], job == End ? 0 : _jobs[job].Weight);
    }

    /// <summary>Writes the state that follows when a job runs next and all before the shortest have finished.</summary>
    public void StateAfter(int job, int shortest, List<int> next)
    {
        while (shortest == job || _used[shortest])
        {
            shortest++;
        }

        next.Clear();
        next.Add(shortest);
        var used = _state.AsSpan(1);
        used = used[~used.BinarySearch(shortest)..];
        var place = ~used.BinarySearch(job);
        next.AddRange(used[..place]);
        if (job > shortest)
        {
            next.Add(job);
        }

        next.AddRange(used[place..]);
    }

    public int FirstLongerThan(double time)
    {
        var (low, high) = (Shortest, End);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _jobs[middle].Duration > time ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private int FirstHeavier(int job, double weight)
    {
        while (job != End && (_jobs[job].Weight <= weight || _used[job]))
        {
            job = _jobs[job].Weight <= weight ? _nextHeavier[job] : job + 1;
        }

        return job;
    }

    private int NextUnfinishedLighter(int job)
    {
        while (_nextLighter[job] < Shortest)
        {
            _nextLighter[job] = _nextLighter[_nextLighter[job]];
        }

        return _nextLighter[job];
    }

    private void MarkUsed(bool used)
    {
        foreach (var job in _state.AsSpan(1))
        {
            _used[job] = used;
        }
    }
}
