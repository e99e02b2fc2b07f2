namespace SubcontractSim.Scheduling;

/// <summary>Upper bounds on an instance's payoff. The optimum ≤ the level bound ≤ the envelope.</summary>
public static class Bounds
{
    // Each tier counts half as much as the one before, so a double cannot see the later ones.
    private const int VisibleTiers = 56;

    /// <summary>
    /// The area under the greatest weight among the jobs at least as long as x, or with m processors under the sum
    /// of the m greatest.
    /// </summary>
    public static double Envelope(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return 2 * Area(instance.Sorted, instance.Processors, tiers: 1);
    }

    /// <summary>
    /// The payoff if the jobs above every level of weight could have the processors to themselves.
    /// It equals the optimum on antithetical instances.
    /// </summary>
    public static double Level(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Level(instance.Sorted, instance.Processors);
    }

    internal static double Level(ReadOnlySpan<Candidate> sorted, int processors) =>
        Area(sorted, processors, VisibleTiers);

    /// <summary>The envelope's steps from the longest job down: each height holds up to its duration.</summary>
    internal static IEnumerable<(double Duration, double Height)> EnvelopeSteps(Instance instance)
    {
        var heaviest = new WeightTiers(instance.Processors, tiers: 1);
        return Candidate
            .LongestFirst(instance.Sorted)
            .Where(job => heaviest.Add(job.Weight))
            .Select(job => (job.Duration, 2 * heaviest.Sum));
    }

    // The level bound is symmetric in duration and weight, so it can be summed over levels of duration,
    // in which the jobs are already sorted.
    private static double Area(ReadOnlySpan<Candidate> sorted, int processors, int tiers)
    {
        var heaviest = new WeightTiers(processors, Math.Min(tiers, (sorted.Length / processors) + 1));
        var area = 0.0;
        for (var i = sorted.Length - 1; i >= 0; i--)
        {
            heaviest.Add(sorted[i].Weight);
            area += heaviest.Sum * (sorted[i].Duration - (i > 0 ? sorted[i - 1].Duration : 0));
        }

        return area;
    }
}
