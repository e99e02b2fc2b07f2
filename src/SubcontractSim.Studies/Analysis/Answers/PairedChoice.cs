namespace SubcontractSim.Studies.Analysis.Answers;

/// <summary>
/// Chooses among candidates that have different draws. Their means differ partly by the luck of those draws, so two are
/// compared on the draws that they share.
/// </summary>
internal static class PairedChoice
{
    /// <summary>
    /// Compares each candidate with the winner so far, so a candidate that beats all the others is always chosen.
    /// Candidates can also beat each other in a circle. They are taken in rising order of draws, so that the candidate
    /// with the most draws gets the last comparison.
    /// </summary>
    /// <param name="candidates">Must not be empty.</param>
    /// <param name="scores">
    /// A candidate's score in each replication, or null. Only two such arrays are held at once.
    /// </param>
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
