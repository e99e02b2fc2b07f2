namespace SubcontractSim.Scheduling;

/// <summary>Upper bounds on an instance's payoff. The optimum ≤ the level bound ≤ the envelope.</summary>
public static class Bounds
{
    /// <summary>
    /// The tiers of weights that the level bound adds up. Each tier counts half as much as the one before, so later
    /// ones are below a double's precision.
    /// </summary>
    internal const int LevelTiers = 56;

    /// <summary>
    /// The area under the greatest weight among the jobs at least as long as x, or with m processors under the sum
    /// of the m greatest.
    /// </summary>
    public static double Envelope(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);

        // The first tier counts half of each weight, and the envelope counts all of it.
        return 2 * instance.Terms.Speed * Area(instance.Sorted, instance.Processors, tiers: 1);
    }

    /// <summary>
    /// The payoff if the jobs above every level of weight could have the processors to themselves.
    /// It equals the optimum on antithetical instances.
    /// </summary>
    public static double Level(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return instance.Terms.HasIdealPieces ? Level(instance.Sorted, instance.Processors) : Envelope(instance);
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
}
