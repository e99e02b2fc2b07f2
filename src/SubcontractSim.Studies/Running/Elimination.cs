using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// Finds the best point by playing in stages, and dropping the points that lose a comparison. A stage is judged only
/// when every survivor has played all of it, so slots, interruptions and the order of results change nothing.
/// </summary>
internal sealed class Elimination : IReplicationRule
{
    // Slots wait for each other at the end of a stage, so a stage grows to a tenth of the replications so far.
    private const int ShortestStage = 10;
    private const int StageLengthDivisor = 10;

    private readonly Replications _replications;
    private readonly Criterion _criterion;
    private readonly int _policy;
    private readonly Contender[] _contenders;
    private readonly List<Contender> _survivors;

    // One for each pair of survivors, ordered by the later point. They are made at the end of the first stage.
    private readonly List<PairedComparison> _comparisons = [];

    private KimNelsonBoundary? _judge;
    private int _stageEnd;
    private long _missingInStage;

    /// <param name="policy">The index of the policy whose score is judged.</param>
    public Elimination(int points, Replications replications, int policy, Criterion criterion = default)
    {
        _replications = replications;
        _criterion = criterion;
        _policy = policy;
        _contenders = [.. Enumerable.Range(1, points).Select(point => new Contender(point, replications.Min))];
        _survivors = [.. _contenders];
        _stageEnd = replications.Min;
        _missingInStage = (long)points * replications.Min;
    }

    /// <summary>The points that have not been dropped, in grid order.</summary>
    public IReadOnlyList<int> Survivors => _survivors.ConvertAll(survivor => survivor.Point);

    /// <summary>The best survivor at the end of the last whole stage. Null if there is none.</summary>
    public int? Leader { get; private set; }

    /// <summary>Whether at most one point is left, or the survivors have had the most replications.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>
    /// Whether the leader has rivals, and all would have been dropped but for the <see cref="SkewRule"/>.
    /// </summary>
    public bool IsHeldBySkew
    {
        get
        {
            if (_judge is null || _survivors.Count <= 1)
            {
                return false;
            }

            var behind = _comparisons.Select(_judge.LoserIfNormal).ToHashSet();
            return _survivors.TrueForAll(survivor => survivor.Point == Leader || behind.Contains(survivor));
        }
    }

    /// <summary>Whether the search ended at once, because the best mean is too near 0 to take a share of.</summary>
    public bool LacksTolerance { get; private set; }

    public int Target(int point) => _contenders[point - 1].Target;

    public bool IsPlayed(int point, int replication) => _contenders[point - 1].IsPlayed(replication);

    public IReadOnlyList<Extension> Add(TrialResult result)
    {
        var contender = _contenders[result.Trial.Point - 1];
        var replication = result.Trial.Replication;
        contender.Add(replication, _criterion.Score(result.Runs[_policy]));
        if (replication <= contender.Target)
        {
            _missingInStage--;
        }

        return _missingInStage == 0 && !IsFinished ? JudgeWholeStages() : [];
    }

    // A store may already hold several further stages.
    private List<Extension> JudgeWholeStages()
    {
        var extensions = new List<Extension>();
        while (_missingInStage == 0 && !IsFinished)
        {
            JudgeStage();
            IsFinished = LacksTolerance || _survivors.Count <= 1 || _stageEnd == _replications.Max;
            if (!IsFinished)
            {
                extensions.AddRange(BeginStage());
            }
        }

        return extensions;
    }

    private void JudgeStage()
    {
        _judge ??= BeginComparisons();
        _comparisons.ForEach(comparison => comparison.CountThrough(_stageEnd));
        var leader = FindLeader(_judge);
        Leader = leader?.Point;

        if (LacksTolerance)
        {
            return;
        }

        // Failed runs give pairs different draws, so points can beat each other in a circle. The leader always stays.
        var losers = _comparisons.Select(_judge.Loser).OfType<Contender>().Where(loser => loser != leader).ToHashSet();
        _survivors.RemoveAll(losers.Contains);
        _comparisons.RemoveAll(comparison => losers.Contains(comparison.Earlier) || losers.Contains(comparison.Later));
    }

    private KimNelsonBoundary BeginComparisons()
    {
        // More replications would not help a point whose runs nearly all fail.
        var fewestDraws = KimNelsonBoundary.FewestDraws(_replications.Min);
        _survivors.RemoveAll(survivor => survivor.ScoresUpToTarget().Count() < fewestDraws);
        foreach (var (index, later) in _survivors.Index())
        {
            _comparisons.AddRange(_survivors.Take(index).Select(earlier => new PairedComparison(earlier, later)));
        }

        var samples = _survivors.Select(survivor => survivor.ScoresUpToTarget().ToList());
        var bestScores = samples.MaxBy(scores => scores.Average()) ?? [];
        var best = Estimate.FromSample(bestScores);
        var size = Math.Abs(best.Mean ?? 0);
        var leastValue = bestScores.Select(score => _criterion.Minimizes ? -score : score).DefaultIfEmpty().Min();
        var isLeastPossible = _criterion.Minimizes && size == 0 && best.HalfWidth is not null;
        LacksTolerance =
            !_replications.IsAmount && (isLeastPossible || Criterion.IsNearZero(size, best.HalfWidth, leastValue));

        // Chance inflates the best of many means. So a relative tolerance is taken of the end of that mean's interval
        // that is nearer to 0, but of at least half the mean.
        var yardstick = _replications.IsAmount ? 1 : Math.Max(size - (best.HalfWidth ?? 0), size / 2);
        return new KimNelsonBoundary(
            _replications.BestWithin!.Value * yardstick,
            size,
            _contenders.Length,
            _replications.Min
        );
    }

    // The order of the comparisons lets each survivor in turn meet the best of those before it.
    private Contender? FindLeader(KimNelsonBoundary judge)
    {
        var leader = _survivors.FirstOrDefault();
        foreach (var comparison in _comparisons)
        {
            if (comparison.Earlier == leader && judge.IsLaterAhead(comparison))
            {
                leader = comparison.Later;
            }
        }

        return leader;
    }

    private List<Extension> BeginStage()
    {
        var first = _stageEnd + 1;
        var fullLength = Math.Max(ShortestStage, _stageEnd / StageLengthDivisor);
        var length = Math.Min(fullLength, _replications.Max - _stageEnd);
        _stageEnd += length;
        foreach (var survivor in _survivors)
        {
            survivor.Target = _stageEnd;
            _missingInStage += length - Enumerable.Range(first, length).Count(survivor.IsPlayed);
        }

        return _survivors.ConvertAll(survivor => new Extension(survivor.Point, first, length));
    }
}
