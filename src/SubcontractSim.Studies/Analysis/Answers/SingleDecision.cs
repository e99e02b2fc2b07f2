using SubcontractSim.Scheduling;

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
        var top = allowed.MaxBy(TotalScore);
        var leastEqual = TotalScore(top) - (Tolerance.Optimal * Math.Abs(TotalScore(top)));

        // Among equally good decisions, prefer the one that is also the best decision in the most circumstances.
        _decision = allowed
            .Where(decision => TotalScore(decision) >= leastEqual)
            .MaxBy(decision => answers.Count(answer => answer.Best == answer.Alternatives[decision]));

        double TotalScore(int decision) => answers.Sum(answer => results.Of(answer.Alternatives[decision]).Score ?? 0);
    }

    /// <summary>The decision in each circumstance that has an answer.</summary>
    public IReadOnlyList<Alternative> Alternatives => _answers.ConvertAll(In);

    /// <summary>The judged figure's mean over the circumstances that have an answer.</summary>
    public Estimate Mean => _results.EstimateOf(MeansByDraw(_decision, _results.Values));

    /// <summary>
    /// The other decisions that meet the limits in every circumstance, the closest to this one first.
    /// </summary>
    public IReadOnlyList<Rival> Rivals => field ??= [.. Compare().OrderBy(rival => rival.Lead.Mean)];

    /// <inheritdoc cref="CrossValidation.GainOfAdapting"/>
    public Estimate GainOfAdapting => field ??= CrossValidation.GainOfAdapting(_results, _answers, _allowed);

    /// <summary>Whether the draws show that a decision for each circumstance does better than this one.</summary>
    public bool IsBeatenByAdapting
    {
        get
        {
            var leastGain = _results.Study.IsDrawn ? GainOfAdapting.Low : GainOfAdapting.Mean;
            var differsSomewhere = _answers.Exists(answer => answer.Best != In(answer));
            return differsSomewhere && leastGain > Tolerance.Optimal * Math.Abs(Mean.Mean ?? 0);
        }
    }

    /// <summary>This decision in a circumstance.</summary>
    public Alternative In(Answer answer) => answer.Alternatives[_decision];

    /// <summary>
    /// What this decision loses against a circumstance's best decision. Null if the circumstance has no answer.
    /// </summary>
    public double? RegretIn(Answer answer) => answer.Best is { } best ? _results.Lead(best, In(answer)).Mean : null;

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

    /// <summary>A decision's mean over the circumstances, for each draw that all of them share.</summary>
    private double?[] MeansByDraw(int decision, Func<Alternative, double?[]> byDraw)
    {
        var sums = _answers
            .Select(answer => byDraw(answer.Alternatives[decision]))
            .Aggregate((totals, values) => [.. totals.Zip(values, (total, value) => total + value)]);
        return Array.ConvertAll(sums, sum => sum / _answers.Count);
    }
}
