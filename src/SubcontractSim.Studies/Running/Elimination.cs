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
    private readonly double _tolerance;
    private readonly int _policy;
    private readonly Contender[] _contenders;
    private readonly List<Contender> _survivors;

    // One for each pair of survivors, ordered by the later point. They are made at the end of the first stage.
    private readonly List<PairedComparison> _comparisons = [];

    private KimNelsonBoundary? _judge;
    private int _stageEnd;
    private long _missingInStage;

    /// <param name="policy">The index of the policy whose payoff is judged.</param>
    public Elimination(int points, Replications replications, int policy)
    {
        _replications = replications;
        _tolerance = replications.BestWithin!.Value;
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

    public int Target(int point) => _contenders[point - 1].Target;

    public bool IsPlayed(int point, int replication) => _contenders[point - 1].IsPlayed(replication);

    public IReadOnlyList<Extension> Add(TrialResult result)
    {
        var contender = _contenders[result.Trial.Point - 1];
        var replication = result.Trial.Replication;
        contender.Add(replication, result.Runs[_policy].Payoff);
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
            IsFinished = _survivors.Count <= 1 || _stageEnd == _replications.Max;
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

        // Failed runs give pairs different draws, so points can beat each other in a circle. The leader always stays.
        var losers = _comparisons.Select(_judge.Loser).OfType<Contender>().Where(loser => loser != leader).ToHashSet();
        _survivors.RemoveAll(losers.Contains);
        _comparisons.RemoveAll(comparison => losers.Contains(comparison.Earlier) || losers.Contains(comparison.Later));
    }

    private KimNelsonBoundary BeginComparisons()
    {
        // More replications would not help a point whose runs nearly all fail.
        var fewestDraws = KimNelsonBoundary.FewestDraws(_replications.Min);
        _survivors.RemoveAll(survivor => survivor.PayoffsUpToTarget().Count() < fewestDraws);
        foreach (var (index, later) in _survivors.Index())
        {
            _comparisons.AddRange(_survivors.Take(index).Select(earlier => new PairedComparison(earlier, later)));
        }

        var payoffs = _survivors.Select(survivor => Estimate.FromSample(survivor.PayoffsUpToTarget()));
        var bestPayoff = payoffs.MaxBy(payoff => payoff.Mean) ?? Estimate.FromSample([]);
        return new KimNelsonBoundary(_tolerance, bestPayoff, _contenders.Length, _replications.Min);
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
