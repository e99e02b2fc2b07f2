namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The jobs that remain in the state that the label search is visiting. A job is used once it has a piece, and
/// finished once its private processor has completed it alone. The other jobs remain. The staircase is the remaining
/// jobs that are heavier than every remaining job that sorts before them.
/// Jobs are named by their positions among the sorted candidates, and <see cref="End"/> stands for none.
/// </summary>
internal sealed class RemainingJobs
{
    // The price rule reads only this many of the heaviest jobs. More would barely narrow its range.
    public const int WeightsConsidered = 24;

    private readonly Candidate[] _jobs;
    private readonly bool[] _used;
    private readonly bool[] _everUsed;

    // For each job, the first later job that is heavier, or End.
    private readonly int[] _nextHeavier;

    // A circular linked list of the jobs by falling weight, which starts and ends at End.
    // Finished jobs are unlinked as they are met.
    private readonly int[] _nextLighter;

    // Item 0 is the shortest remaining job. The other items are the used jobs that sort after it, in rising order.
    private int[] _state = [0];

    public RemainingJobs(Candidate[] sorted)
    {
        _jobs = sorted;
        _used = new bool[End + 1];
        _everUsed = new bool[End];
        _nextHeavier = new int[End];
        for (var job = End - 1; job >= 0; job--)
        {
            _nextHeavier[job] = FirstUnusedHeavier(from: job + 1, sorted[job].Weight);
        }

        _nextLighter = LinkByFallingWeight(sorted);
    }

    public int End => _jobs.Length;

    /// <summary>The shortest remaining job, which is the first of the staircase.</summary>
    public int Shortest => _state[0];

    private ReadOnlySpan<int> UsedJobs => _state.AsSpan(1);

    /// <summary>Whether a job has remained in every state so far.</summary>
    public bool HasAlwaysRemained(int job) => job >= Shortest && !_everUsed[job];

    /// <summary>Moves to a state, whose shortest remaining job must not be before that of the last state.</summary>
    public void Enter(int[] state)
    {
        MarkUsed(false);
        _state = state;
        MarkUsed(true);
    }

    /// <summary>
    /// The job that follows the given job on the staircase. The staircase rule says that the next job of an optimum
    /// outweighs every remaining job that is no longer than it. So only a job on the staircase need run next.
    /// </summary>
    /// <remarks>
    /// Suppose that j is next, and that a remaining job i has p_i ≤ p_j and w_i ≥ w_j. By the expiry rule i runs later,
    /// say with m jobs between them. Measure durations from the time before j, and weights from the price after i. Let
    /// t′ and q′ be the time and the price of the m jobs alone. Exchanging i and j gains
    /// (p_j − p_i)·q′/2 + (w_i − w_j)·t′/2 + (p_j·w_i − p_i·w_j)/2^(m+2), which is above 0 unless the jobs are
    /// identical.
    /// </remarks>
    public int NextOnStaircase(int job) => FirstUnusedHeavier(from: _nextHeavier[job], _jobs[job].Weight);

    /// <summary>The next remaining job by falling weight. The heaviest follows <see cref="End"/>.</summary>
    public int NextLighter(int job)
    {
        var next = NextUnfinishedLighter(job);
        while (_used[next])
        {
            next = NextUnfinishedLighter(next);
        }

        return next;
    }

    /// <summary>The prices of delay that the price rule allows for the remaining jobs.</summary>
    public PriceRange AllowedPrices()
    {
        Span<double> heaviest = stackalloc double[WeightsConsidered];
        var count = 0;
        var job = NextUnfinishedLighter(End);
        while (job != End && count < heaviest.Length)
        {
            if (!_used[job])
            {
                heaviest[count] = _jobs[job].Weight;
                count++;
            }

            job = NextUnfinishedLighter(job);
        }

        var nextWeight = job == End ? 0 : _jobs[job].Weight;
        return PriceRange.AllowedBy(heaviest[..count], nextWeight);
    }

    /// <summary>Writes the state that follows when a job runs next.</summary>
    /// <param name="job">The job that runs.</param>
    /// <param name="firstUnfinished">The first job that has not finished when that job's piece ends.</param>
    /// <param name="nextState">Cleared, and then filled with the state.</param>
    public void WriteStateAfter(int job, int firstUnfinished, List<int> nextState)
    {
        var shortest = firstUnfinished;
        while (shortest == job || _used[shortest])
        {
            shortest++;
        }

        nextState.Clear();
        nextState.Add(shortest);

        // A state lists only the used jobs that come after its shortest remaining job.
        var laterUsed = UsedJobs[InsertionIndex(UsedJobs, shortest)..];
        var jobPlace = InsertionIndex(laterUsed, job);
        nextState.AddRange(laterUsed[..jobPlace]);
        if (job > shortest)
        {
            nextState.Add(job);
        }

        nextState.AddRange(laterUsed[jobPlace..]);
    }

    /// <summary>The first job from <see cref="Shortest"/> on that is longer than a time. It may be used.</summary>
    public int FirstLongerThan(double time)
    {
        var low = Shortest;
        var high = End;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_jobs[middle].Duration > time)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    private static int[] LinkByFallingWeight(Candidate[] jobs)
    {
        var end = jobs.Length;
        int[] heaviestFirst = [.. Enumerable.Range(0, end)];
        var negatedWeights = Array.ConvertAll(jobs, job => -job.Weight);
        Array.Sort(keys: negatedWeights, items: heaviestFirst);

        var nextLighter = new int[end + 1];
        var previous = end;
        foreach (var job in heaviestFirst)
        {
            nextLighter[previous] = job;
            previous = job;
        }

        nextLighter[previous] = end;
        return nextLighter;
    }

    // For a value that is absent, BinarySearch returns the complement of the index at which it belongs.
    private static int InsertionIndex(ReadOnlySpan<int> sorted, int absentValue) => ~sorted.BinarySearch(absentValue);

    private int FirstUnusedHeavier(int from, double weight)
    {
        var job = from;
        while (job != End)
        {
            if (_jobs[job].Weight <= weight)
            {
                job = _nextHeavier[job];
            }
            else if (_used[job])
            {
                job++;
            }
            else
            {
                return job;
            }
        }

        return End;
    }

    private int NextUnfinishedLighter(int job)
    {
        while (_nextLighter[job] < Shortest)
        {
            var finished = _nextLighter[job];
            _nextLighter[job] = _nextLighter[finished];
        }

        return _nextLighter[job];
    }

    private void MarkUsed(bool used)
    {
        foreach (var job in UsedJobs)
        {
            _used[job] = used;
            _everUsed[job] = true;
        }
    }
}
