namespace SubcontractSim.Studies.Analysis;

/// <summary>
/// Chooses the point where a policy scores best. Means over different draws differ partly by the luck of those draws,
/// so two points are compared on the draws that they share.
/// </summary>
public static class PointChoice
{
    /// <summary>The first point, if the policy has no result anywhere.</summary>
    /// <param name="policy">The policy's index in the study.</param>
    public static PointResults Best(StudyResults results, int policy)
    {
        if (results.Selection is { Leader: { } leader } selection && selection.Policy == policy)
        {
            return results.Points[leader - 1];
        }

        if (HaveSameDraws(results, policy))
        {
            var greatest = results.Points.MaxBy(point => point.Policies[policy].Score)!;
            return results.Markets.LeastRounded(greatest, policy);
        }

        var best = Best(results.Points, point => point.Policies[policy].Judged.N, Scores);
        return results.Markets.LeastRounded(best ?? results.Points[0], policy);

        double?[] Scores(PointResults point) => results.Scores(point, policy);
    }

    /// <summary>Whether the policy has a result for every replication up to one number, wherever it has any.</summary>
    internal static bool HaveSameDraws(StudyResults results, int policy)
    {
        var points = results.Points.Where(point => point.Policies[policy].Judged.N > 0).ToList();
        return points.TrueForAll(point =>
            point.Target == points[0].Target && point.Policies[policy].Judged.N == point.Target
        );
    }

    /// <summary>
    /// Each candidate meets the winner so far, so one that beats every other is always chosen. Three can also beat each
    /// other in a circle. Those with the fewest draws go first, so that the most evidence has the last word.
    /// </summary>
    /// <param name="scores">By replication, with null where there is no result. Two are held at a time.</param>
    /// <returns>Null if no candidate has a draw.</returns>
    internal static T? Best<T>(IEnumerable<T> candidates, Func<T, int> drawCount, Func<T, double?[]> scores)
        where T : class
    {
        T? best = null;
        double?[] bestScores = [];
        foreach (var challenger in candidates.Where(candidate => drawCount(candidate) > 0).OrderBy(drawCount))
        {
            var challengerScores = scores(challenger);
            var lead = Estimate.FromDifferences(challengerScores, bestScores).Mean ?? 0;
            var winsTie = best is null || drawCount(challenger) > drawCount(best);
            if (lead > 0 || (lead == 0 && winsTie))
            {
                best = challenger;
                bestScores = challengerScores;
            }
        }

        return best;
    }
}
