namespace SubcontractSim.Studies.Analysis.Answers;

/// <summary>
/// Chooses among candidates that have different draws. Their means differ partly by the luck of those draws, so two are
/// compared on the draws that they share.
/// </summary>
internal static class PairedChoice
{
    /// <summary>
    /// Each candidate meets the winner so far, so one that beats every other is always chosen. Three can also beat each
    /// other in a circle. Those with the fewest draws go first, so that the most evidence has the last word.
    /// </summary>
    /// <param name="candidates">There must be one.</param>
    /// <param name="scores">By replication, with null where there is no result. Two are held at a time.</param>
    public static T Best<T>(IEnumerable<T> candidates, Func<T, int> drawCount, Func<T, double?[]> scores)
    {
        var inTurn = candidates.OrderBy(drawCount).ToList();
        var best = inTurn[0];
        var bestScores = scores(best);
        foreach (var challenger in inTurn.Skip(1))
        {
            var challengerScores = scores(challenger);
            var lead = Estimate.FromDifferences(challengerScores, bestScores).Mean ?? 0;
            if (lead > 0 || (lead == 0 && drawCount(challenger) > drawCount(best)))
            {
                best = challenger;
                bestScores = challengerScores;
            }
        }

        return best;
    }
}
