namespace SubcontractSim.Scheduling.Search.Tolling;

/// <summary>A job of the toll bound, with the state of the search for its toll.</summary>
internal sealed class TolledJob(Candidate candidate, bool isStandIn)
{
    public Candidate Candidate => candidate;

    /// <summary>
    /// Whether this job also stands in for the dropped jobs that it dominates. If so, its toll must stay 0.
    /// </summary>
    public bool IsStandIn => isStandIn;

    /// <summary>Whether its toll is being adjusted.</summary>
    public bool IsInUse { get; set; }

    public double Toll { get; set; }

    /// <summary>Its toll at the best step of the last cycle.</summary>
    public double BestToll { get; set; }

    /// <summary>A moving average of how often it is run, less 1.</summary>
    public double Overuse { get; set; }

    /// <summary>
    /// The jobs with fewer dominators than the limit, together with stand-ins for the other jobs, shortest first. A job
    /// at or over the limit is a stand-in if no other such job dominates it.
    /// </summary>
    /// <remarks>
    /// Dropping the others does not change V, the most that a processor earns from a time on. A dropped job's piece
    /// from t ends at some x between t and the end of its stand-in's, and pays no more than the stand-in's weight w.
    /// Since w·(x − t) + V(x) is convex in x, it is greatest at one of those two ends, and there it is at most V(t).
    /// </remarks>
    public static TolledJob[] ForInstance(Instance instance, int dominatorLimit)
    {
        var kept = Dominance.WithFewerDominatorsThan(dominatorLimit, instance);
        var keptIndexes = kept.Select(job => job.JobIndex).ToHashSet();
        var jobs = kept.Select(job => new TolledJob(job, isStandIn: false)).ToList();
        var heaviestStandIn = 0.0;
        foreach (var job in Candidate.LongestFirst(instance.Sorted))
        {
            if (job.Weight > heaviestStandIn && !keptIndexes.Contains(job.JobIndex))
            {
                jobs.Add(new TolledJob(job, isStandIn: true));
                heaviestStandIn = job.Weight;
            }
        }

        return [.. jobs.OrderBy(job => job.Candidate)];
    }
}
