namespace SubcontractSim.Studies.Analysis;

/// <summary>The points at which the paired differences of two policies do not tell them apart.</summary>
/// <param name="Tied">The points where they earn the same on every draw.</param>
/// <param name="WithinNoise">The points where they differ, but by no more than chance may explain.</param>
public sealed record PolicyComparison(
    string Policy,
    string Baseline,
    IReadOnlyList<PointResults> Tied,
    IReadOnlyList<PointResults> WithinNoise
)
{
    /// <param name="leadPolicy">The index of the policy whose figure sets the scale of a negligible difference.</param>
    public static IEnumerable<PolicyComparison> ForEveryPair(StudyResults results, int leadPolicy)
    {
        // Every point lists the same pairs in the same order.
        var pairs = results.Points[0].Differences.Count;
        return Enumerable.Range(0, pairs).Select(pair => ForPair(results, pair, leadPolicy));
    }

    private static PolicyComparison ForPair(StudyResults results, int pair, int leadPolicy)
    {
        var tied = new List<PointResults>();
        var withinNoise = new List<PointResults>();
        foreach (var point in results.Points)
        {
            var difference = point.Differences[pair].Estimate;
            if (difference.HalfWidth is null)
            {
                continue;
            }

            if (difference.IsNegligibleBeside(point.Policies[leadPolicy].Judged.Mean))
            {
                tied.Add(point);
            }
            else if (!difference.IsClearOfZero)
            {
                withinNoise.Add(point);
            }
        }

        var names = results.Points[0].Differences[pair];
        return new PolicyComparison(names.Policy, names.Baseline, tied, withinNoise);
    }
}
