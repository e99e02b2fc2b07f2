namespace SubcontractSim.Studies.Analysis.Answers;

/// <summary>The decision that scores best over all circumstances, counted equally.</summary>
public sealed class SingleDecision
{
    private readonly StudyResults _results;
    private readonly List<Answer> _answers;
    private readonly List<int> _allowed;
    private readonly int _decision;

    private SingleDecision(StudyResults results, List<Answer> answers, List<int> allowed)
    {
        _results = results;
        _answers = answers;
        _allowed = allowed;
        _decision = allowed.MaxBy(decision => answers.Sum(answer => results.Of(answer.Alternatives[decision]).Score));
    }

    /// <summary>The decision in each circumstance that has an answer.</summary>
    public IReadOnlyList<Alternative> Alternatives => _answers.ConvertAll(answer => answer.Alternatives[_decision]);

    /// <summary>The judged figure, over those circumstances.</summary>
    public Estimate Mean => _results.EstimateOf(MeansByDraw(_decision, _results.Values));

    /// <summary>The other decisions that are possible in all of them, the closest first.</summary>
    public IReadOnlyList<Rival> Rivals => field ??= [.. Compare().OrderBy(rival => rival.Lead.Mean)];

    /// <summary>Circumstances in which no decision has a result within the limits are left out.</summary>
    internal static SingleDecision? Find(StudyResults results, IReadOnlyList<Answer> all)
    {
        var answers = all.Where(answer => answer.Best is not null).ToList();
        var allowed = Enumerable
            .Range(0, all[0].Alternatives.Count)
            .Where(decision => answers.TrueForAll(answer => IsAllowed(answer.Alternatives[decision])))
            .ToList();
        return answers.Count > 0 && allowed.Count > 0 ? new SingleDecision(results, answers, allowed) : null;

        bool IsAllowed(Alternative alternative) =>
            results.Of(alternative).Score is not null && results.MeetsLimits(alternative);
    }

    private IEnumerable<Rival> Compare()
    {
        var scores = MeansByDraw(_decision, _results.Scores);
        var size = Mean.Mean;
        foreach (var other in _allowed.Where(other => other != _decision))
        {
            var lead = _results.EstimateOf(scores.Zip(MeansByDraw(other, _results.Scores), (own, its) => own - its));
            yield return new Rival(_answers[0].Alternatives[other], lead, lead.IsNegligibleBeside(size));
        }
    }

    /// <summary>On the draws that all circumstances share.</summary>
    private double?[] MeansByDraw(int decision, Func<Alternative, double?[]> byDraw)
    {
        var sums = _answers
            .Select(answer => byDraw(answer.Alternatives[decision]))
            .Aggregate((totals, values) => [.. totals.Zip(values, (total, value) => total + value)]);
        return Array.ConvertAll(sums, sum => sum / _answers.Count);
    }
}
