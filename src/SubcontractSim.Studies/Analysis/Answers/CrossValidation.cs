namespace SubcontractSim.Studies.Analysis.Answers;

/// <summary>
/// The greatest of several noisy means is too high, so choosing anew in each circumstance would always seem to pay.
/// Here the decisions are chosen on the odd draws and scored on the even ones, and then the other way round.
/// </summary>
internal static class CrossValidation
{
    private const int Halves = 2;

    /// <summary>By how much the best decision of each circumstance beats the best single one, on average.</summary>
    /// <param name="answers">The circumstances' answers. Each must have a best alternative.</param>
    /// <param name="singles">The decisions that are possible in every circumstance.</param>
    public static Estimate GainOfAdapting(StudyResults results, List<Answer> answers, List<int> singles)
    {
        var draws = answers
            .SelectMany(answer => answer.Alternatives)
            .Min(alternative => results.PointOf(alternative).Target);
        if (draws < Halves)
        {
            return results.EstimateOf(Gains(results, answers, singles, choosing: [0], scoring: [0]));
        }

        int[] odd = [.. Enumerable.Range(0, draws).Where(index => index % Halves == 0)];
        int[] even = [.. Enumerable.Range(0, draws).Except(odd)];
        var gain = results.EstimateOf([
            .. Gains(results, answers, singles, odd, even),
            .. Gains(results, answers, singles, even, odd),
        ]);

        // Both halves can favour the same decision by luck, so the interval is that of half as many gains.
        return gain with
        {
            HalfWidth = gain.HalfWidth * Math.Sqrt(Halves),
        };
    }

    /// <param name="choosing">The indexes of the draws on which the decisions are chosen.</param>
    /// <returns>One gain for each of the scoring draws.</returns>
    private static double?[] Gains(
        StudyResults results,
        List<Answer> answers,
        List<int> singles,
        int[] choosing,
        int[] scoring
    )
    {
        var means = answers.ConvertAll(answer => answer.Alternatives.Select(MeanWithinLimits).ToList());
        var single = singles.MaxBy(decision => means.Sum(byDecision => byDecision[decision]));
        var gains = Array.ConvertAll(scoring, _ => (double?)0);
        foreach (var (answer, byDecision) in answers.Zip(means))
        {
            var adapted = results.Scores(answer.Alternatives[byDecision.IndexOf(byDecision.Max())]);
            var kept = results.Scores(answer.Alternatives[single]);
            foreach (var (index, draw) in scoring.Index())
            {
                gains[index] += (adapted[draw] - kept[draw]) / answers.Count;
            }
        }

        return gains;

        double? MeanWithinLimits(Alternative alternative)
        {
            var scores = results.Scores(alternative);
            return results.MeetsLimits(alternative) ? choosing.Average(draw => scores[draw]) : null;
        }
    }
}
