namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The dominance rule. A job's dominators are the jobs at least as long and at least as heavy. On one processor an
/// optimum that runs a job also runs its dominators, and each of them halves either the job's p − t or its w − q.
/// So a job with d dominators adds at most p·w/2^(d+1), which is at most 2^−d of the optimum.
/// </summary>
internal static class Dominance
{
    /// <summary>
    /// The jobs worth searching on one processor. The others together add under 2^−36 of the optimum.
    /// </summary>
    public static Candidate[] Candidates(Instance instance) =>
        WithFewerDominatorsThan(37 + int.Log2(instance.Sorted.Length), instance);

    /// <summary>The paying jobs with fewer dominators than the limit, shortest first.</summary>
    public static Candidate[] WithFewerDominatorsThan(int limit, Instance instance)
    {
        var heaviest = new WeightTiers(Math.Clamp(instance.Sorted.Length, 1, limit), tiers: 1);
        Candidate[] kept = [.. Candidate.LongestFirst(instance.Sorted).Where(job => heaviest.Add(job.Weight))];
        Array.Sort(kept);
        return kept;
    }
}
