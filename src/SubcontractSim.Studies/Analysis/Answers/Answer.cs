using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Analysis.Answers;

/// <summary>
/// The best of some alternatives within a study's limits, and how the others compare with it. All alternatives see the
/// same randomness, so they are compared by paired differences.
/// </summary>
public sealed class Answer
{
    private readonly StudyResults _results;

    /// <param name="leader">The winner, if a search for the best point has chosen it.</param>
    internal Answer(StudyResults results, IReadOnlyList<Alternative> alternatives, Alternative? leader = null)
    {
        _results = results;
        Alternatives = alternatives;
        var scored = alternatives.Where(alternative => results.Of(alternative).Score is not null).ToList();
        var allowed = scored.FindAll(results.MeetsLimits);
        BestOfAll = leader ?? Choose(scored);
        Best = allowed.Count == scored.Count ? BestOfAll : Choose(allowed);
        Rivals = Best is { } best ? Compare(best, allowed) : [];
    }

    public IReadOnlyList<Alternative> Alternatives { get; }

    /// <summary>Null if no alternative has a result that meets the limits.</summary>
    public Alternative? Best { get; }

    /// <summary>The best alternative if the limits are ignored. Null if no alternative has a result.</summary>
    public Alternative? BestOfAll { get; }

    /// <summary>The other alternatives that meet the limits, the closest to the best first.</summary>
    public IReadOnlyList<Rival> Rivals { get; }

    public IReadOnlyList<Rival> Ties => field ??= [.. Rivals.Where(rival => rival.IsTied)];

    private Alternative? Choose(List<Alternative> scored)
    {
        if (scored.Count == 0)
        {
            return null;
        }

        var top = HaveSameDraws(scored)
            ? scored.MaxBy(alternative => _results.Of(alternative).Score)!
            : PairedChoice.Best(scored, alternative => _results.Of(alternative).Judged.N, _results.Scores);

        var equals = scored.FindAll(other => other == top || AreEqual(top, other));

        // Among equal results, prefer exact for its proof. Among equal gains over a baseline, prefer the better figure.
        // Then prefer the point whose shares were rounded least.
        var hasBaseline = _results.Study.BaselinePolicy >= 0;
        return equals
            .OrderBy(other => other.Policy != _results.Study.ExactPolicy)
            .ThenByDescending(other => hasBaseline ? _results.Of(other).PlainScore : null)
            .ThenBy(RoundingError)
            .First();
    }

    private bool HaveSameDraws(List<Alternative> scored)
    {
        var draws = _results.PointOf(scored[0]).Target;
        return scored.TrueForAll(other =>
            _results.PointOf(other).Target == draws && _results.Of(other).Judged.N == draws
        );
    }

    private bool AreEqual(Alternative top, Alternative other)
    {
        var mean = _results.Of(top).Judged;
        var otherMean = _results.Of(other).Judged;
        var mayBeEqual =
            Math.Abs(mean.Mean!.Value - otherMean.Mean!.Value) <= Tolerance.Optimal * Math.Abs(mean.Mean.Value);
        return mayBeEqual && mean.N == otherMean.N && _results.Lead(top, other).IsNegligibleBeside(mean.Mean);
    }

    private decimal RoundingError(Alternative alternative) =>
        _results.Markets.At(_results.PointOf(alternative)).RoundingError;

    private List<Rival> Compare(Alternative best, List<Alternative> allowed)
    {
        var size = _results.Of(best).Judged.Mean;
        var rivals =
            from other in allowed
            where other != best
            let lead = _results.Lead(best, other)
            where lead.Mean is not null
            select new Rival(other, lead, IsEqual: lead.IsNegligibleBeside(size));
        return [.. rivals.OrderBy(rival => rival.IsEqual ? 0 : rival.Lead.Mean)];
    }
}
