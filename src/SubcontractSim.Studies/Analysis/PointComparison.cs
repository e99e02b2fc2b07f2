namespace SubcontractSim.Studies.Analysis;

/// <summary>A point other than the best one.</summary>
/// <param name="Lead">The best point's score less this point's, on the draws that they share.</param>
public sealed record Rival(PointResults Point, Estimate Lead, bool IsTied);

/// <summary>
/// How one policy's score at the best point compares with its score at each other point that has a result. All points
/// see the same randomness, so they are compared by paired differences. Making one reads every run of the study.
/// </summary>
public sealed class PointComparison
{
    private readonly int _policy;
    private readonly PointResults _best;
    private readonly List<Rival> _rivals = [];

    /// <param name="best">The chosen point, such as that of <see cref="PointChoice"/>.</param>
    /// <param name="policy">The policy's index in the study.</param>
    public PointComparison(StudyResults results, PointResults best, int policy)
    {
        _policy = policy;
        _best = best;
        HaveSameDraws = PointChoice.HaveSameDraws(results, policy);
        var bestScores = results.Scores(best, policy);
        foreach (var point in results.Points)
        {
            if (point == best || MeanScore(point) is null)
            {
                continue;
            }

            var lead = Estimate.FromDifferences(bestScores, results.Scores(point, policy));
            _rivals.Add(new Rival(point, lead, IsTied: lead.IsNegligibleBeside(MeanScore(best))));
        }

        var everyPointHasResult = _rivals.Count == results.Points.Count - 1;
        IsSameEverywhere = everyPointHasResult && _rivals.TrueForAll(rival => rival.IsTied);
    }

    /// <summary>The other points that have a result, in grid order.</summary>
    public IReadOnlyList<Rival> Rivals => _rivals;

    /// <summary>Whether any other point has a result.</summary>
    public bool HasRivals => _rivals.Count > 0;

    public bool IsSameEverywhere { get; }

    /// <summary>Whether all the means are over the same draws, so that they can be set side by side.</summary>
    public bool HaveSameDraws { get; }

    /// <summary>The points whose mean over their own draws is greater than the best one's over its own.</summary>
    public IReadOnlyList<PointResults> WithGreaterMean =>
        PointsWhere(rival => MeanScore(rival.Point) > MeanScore(_best));

    /// <summary>The points that score the same as the best one on every draw.</summary>
    public IReadOnlyList<PointResults> Tied => PointsWhere(rival => rival.IsTied);

    /// <summary>
    /// The points that clearly score more than the best one on the draws that they share. That can happen when the best
    /// point wins against a third one on later draws, which these have not seen.
    /// </summary>
    public IReadOnlyList<PointResults> Higher => PointsWhere(rival => !rival.IsTied && rival.Lead.High < 0);

    /// <summary>The points that are not tied with the best one, but whose difference from it may be chance.</summary>
    public IReadOnlyList<PointResults> WithinNoise =>
        PointsWhere(rival => !rival.IsTied && rival.Lead.Low <= 0 && rival.Lead.High >= 0);

    /// <summary>Whether the best point clearly scores more than every point that is not tied with it.</summary>
    public bool HasClearLead => _rivals.TrueForAll(rival => rival.IsTied || rival.Lead.Low > 0);

    /// <summary>The other point with the least mean score, if there is one.</summary>
    public PointResults? Worst => _rivals.Select(rival => rival.Point).MinBy(MeanScore);

    /// <summary>The point furthest behind the best one on the draws that they share, if any is behind.</summary>
    public Rival? FurthestBehind =>
        _rivals.Where(rival => !rival.IsTied && rival.Lead.Mean > 0).MaxBy(rival => rival.Lead.Mean);

    /// <summary>The point least far behind the best one on the draws that they share, other than a tied one.</summary>
    public Rival? Closest =>
        _rivals.Where(rival => !rival.IsTied && rival.Lead.Mean is not null).MinBy(rival => rival.Lead.Mean);

    private double? MeanScore(PointResults point) => point.Policies[_policy].Score;

    private List<PointResults> PointsWhere(Func<Rival, bool> condition) =>
        [.. _rivals.Where(condition).Select(rival => rival.Point)];
}
