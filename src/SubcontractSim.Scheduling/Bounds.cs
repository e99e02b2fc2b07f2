namespace SubcontractSim.Scheduling;

/// <summary>Upper bounds on an instance's profit. The optimum ≤ the level bound ≤ the envelope.</summary>
public static class Bounds
{
    /// <summary>
    /// How many tiers of weights the level bound adds up. Each tier counts half as much as the tier before, so further
    /// tiers are below a double's precision.
    /// </summary>
    internal const int LevelTiers = 56;

    // Fast processors need more tiers. This limit keeps the work for each job small.
    private const int MostTiers = 512;

    /// <summary>
    /// The area under the greatest weight among the jobs at least as long as x, or with m processors under the sum
    /// of the m greatest. Under other terms the weights are net, and the area is multiplied by the speed.
    /// </summary>
    public static double Envelope(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);

        // The first tier counts half of each weight, and the envelope counts all of it.
        return 2 * instance.Terms.Speed * Area(instance.Sorted, instance.Processors, tiers: 1);
    }

    /// <summary>
    /// The payoff if the jobs above every level of weight could have the processors to themselves.
    /// It equals the optimum on antithetical instances that have no set-up or piece cost.
    /// </summary>
    public static double Level(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return instance.Terms.HasIdealPieces ? Level(instance.Sorted, instance.Processors) : LevelUnderTerms(instance);
    }

    internal static double Level(ReadOnlySpan<Candidate> sorted, int processors) =>
        Area(sorted, processors, LevelTiers);

    // The level bound is symmetric in duration and weight, so it can be summed over levels of duration,
    // in which the jobs are already sorted.
    private static double Area(ReadOnlySpan<Candidate> sorted, int processors, int tiers)
    {
        var tiersForAllJobs = (sorted.Length / processors) + 1;
        var heaviest = new WeightTiers(processors, Math.Min(tiers, tiersForAllJobs));
        var area = 0.0;
        for (var i = sorted.Length - 1; i >= 0; i--)
        {
            heaviest.TryAdd(sorted[i].Weight);
            var shorterDuration = i > 0 ? sorted[i - 1].Duration : 0;
            area += heaviest.Sum * (sorted[i].Duration - shorterDuration);
        }

        return area;
    }

    /// <summary>
    /// The level bound with a speed, a set-up or a piece cost. Tier i counts α^i of its weights, but only over the part
    /// of a duration that outlasts the set-ups of i pieces. A piece's cost is spread over the greatest speedup that its
    /// job can have, and is taken off the job's weight.
    /// </summary>
    private static double LevelUnderTerms(Instance instance)
    {
        var model = instance.Model;
        var tiers = TiersUnderTerms(instance);
        var heaviest = new WeightTiers(instance.Processors, tiers.Length);
        var area = 0.0;
        foreach (var job in Candidate.LongestFirst(instance.Sorted).Where(model.CanPay))
        {
            var entering = job.Weight - (model.Cost / model.Share / model.WorkLeft(job, time: 0));
            for (var tier = 0; tier < tiers.Length && heaviest.WouldKeep(entering); tier++)
            {
                var displaced = heaviest.PassThrough(tier, entering);
                area +=
                    (entering - displaced) * tiers[tier].Share * Math.Max(0, job.Duration - tiers[tier].LeastDuration);
                entering = displaced;
            }
        }

        return area;
    }

    private static Tier[] TiersUnderTerms(Instance instance)
    {
        var model = instance.Model;
        var tiersForAllJobs = (instance.Sorted.Length / instance.Processors) + 2;
        var tiers = new Tier[Math.Min(tiersForAllJobs, Math.Min(MostTiers, model.PiecesForHalvings(LevelTiers)))];
        tiers[0] = new Tier(model.Share, model.Setup);
        for (var i = 1; i < tiers.Length; i++)
        {
            var previous = tiers[i - 1];
            tiers[i] = new Tier(previous.Share * model.Share, model.Setup + (previous.LeastDuration / model.Share));
        }

        // The last tier also stands for all the later ones, which are no heavier.
        tiers[^1] = tiers[^1] with { Share = tiers[^1].Share / model.PrivateShare };
        return tiers;
    }

    private readonly record struct Tier(double Share, double LeastDuration);
}
