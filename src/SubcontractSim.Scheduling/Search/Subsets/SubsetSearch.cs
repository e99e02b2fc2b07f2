namespace SubcontractSim.Scheduling.Search.Subsets;

/// <summary>
/// Solves the subsets of a few jobs on one processor, where pieces are as in the paper. Most sets need no search: if
/// the optimum of a set leaves a job out, it is also an optimum of the set without that job.
/// A set of jobs is an integer whose bit i stands for job i.
/// </summary>
internal sealed class SubsetSearch(Candidate[] jobs, Effort effort)
{
    private readonly Dictionary<int, SubsetOptimum> _searched = [];

    /// <returns>The optimum of each set, or null if the effort ran out.</returns>
    public SubsetOptimum[]? SolveAll()
    {
        var optima = new SubsetOptimum[1 << jobs.Length];

        // By set: the jobs that its optimum runs. Null until the set has an optimum.
        var jobsRun = new int?[optima.Length];
        for (var set = optima.Length - 1; set >= 0; set--)
        {
            if (jobsRun[set] is null)
            {
                if (Solve(set) is not { } optimum)
                {
                    return null;
                }

                optima[set] = optimum;
                jobsRun[set] = SetOf(optimum.Sequence);
            }

            for (var leftOut = set & ~jobsRun[set]!.Value; leftOut != 0; leftOut &= leftOut - 1)
            {
                var smaller = set ^ (leftOut & -leftOut);
                optima[smaller] = optima[set];
                jobsRun[smaller] = jobsRun[set];
            }
        }

        return optima;
    }

    /// <returns>The optimum that the set's own search finds, or null if the effort ran out.</returns>
    public SubsetOptimum? Solve(int set)
    {
        if (_searched.TryGetValue(set, out var known))
        {
            return known;
        }

        var search = new LabelSearch([.. jobs.Where((_, bit) => (set & (1 << bit)) != 0)]);
        var finished = search.Run(effort);
        if (!finished)
        {
            return null;
        }

        _searched[set] = new SubsetOptimum(search.BestPayoff, search.BestSequence);
        return _searched[set];
    }

    private int SetOf(IEnumerable<Candidate> sequence) => sequence.Sum(job => 1 << Array.IndexOf(jobs, job));
}
