namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The dominance rule. A job's dominators are the jobs at least as long and at least as heavy. On one processor an
/// optimum that runs a job also runs its dominators, and each of them halves either the job's p − t or its w − q.
/// So a job with d dominators adds at most p·w/2^(d+1), which is at most 2^−d of the optimum. At another speed each
/// leaves the share α in place of a half.
/// </summary>
/// <remarks>
/// <para>
/// A job's dominators run whenever the job does, by the expiry rule of <see cref="LabelSearch"/>. Of two identical
/// jobs, the earlier in the queue dominates. Every dropped job has the limit's number of dominators among the jobs that
/// are kept, so dropping several jobs at once is safe.
/// </para>
/// <para>
/// With a speed, a set-up or a piece cost, a dominator could still take the job's place, so it runs if the job does. A
/// job with d dominators then adds at most α^(d+1)·(p − σ)·w′ − K′.
/// </para>
/// </remarks>
internal static class Dominance
{
    // With 37 + ⌊log₂ n⌋ dominators a job adds under 2^−36 / n of the optimum.
    private const int BaseDominatorLimit = 37;

    /// <summary>
    /// The jobs worth searching on one processor. The others together add under 2^−36 of the optimum.
    /// </summary>
    public static Candidate[] Candidates(Instance instance)
    {
        var model = instance.Model;
        var halvings = BaseDominatorLimit + int.Log2(instance.Sorted.Length);
        if (model.Cost > 0)
        {
            // After this many halvings no job pays for its piece.
            var greatestPayment = instance.Sorted.Max(job => model.Payment(job, time: 0));
            var affordable = Math.Log2(Math.Max(1, greatestPayment / model.Cost)) + 1;
            halvings = (int)Math.Min(halvings, affordable);
        }

        return WithFewerDominatorsThan(model.PiecesForHalvings(halvings), instance);
    }

    /// <summary>The paying jobs with fewer dominators than the limit, shortest first.</summary>
    public static Candidate[] WithFewerDominatorsThan(int limit, Instance instance)
    {
        // From the longest job down, a job is under the limit if it is among that many heaviest so far.
        var heaviest = new WeightTiers(tierSize: Math.Clamp(instance.Sorted.Length, 1, limit), tiers: 1);
        var kept = new List<Candidate>();
        foreach (var job in Candidate.LongestFirst(instance.Sorted))
        {
            if (heaviest.TryAdd(job.Weight))
            {
                kept.Add(job);
            }
        }

        kept.Sort();
        return [.. kept];
    }
}
