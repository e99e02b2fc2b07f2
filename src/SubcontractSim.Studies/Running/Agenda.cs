namespace SubcontractSim.Studies.Running;

/// <summary>
/// The trials that a study still needs. They are made as they are taken, so a long study costs no memory.
/// </summary>
internal sealed class Agenda
{
    private readonly IReplicationRule _rule;

    // By a point's number less 1.
    private readonly int[] _lastOfferedReplication;

    // The numbers of the points that may have replications left to offer.
    private readonly SortedSet<int> _openPoints;

    private readonly Queue<Trial> _returned = new();
    private readonly Dictionary<int, PartialTrials> _partialByPoint = [];

    /// <param name="stored">The runs that need not be played again, in grid order.</param>
    public Agenda(int points, int policies, IReplicationRule rule, IEnumerable<TrialResult> stored)
    {
        _rule = rule;
        _lastOfferedReplication = new int[points];
        _openPoints = [.. Enumerable.Range(1, points)];
        Needed = Targets.Sum(target => (long)target);
        foreach (var result in stored)
        {
            if (result.Runs.Count == policies)
            {
                Complete(result);
            }
            else
            {
                AddPartial(result.Trial);
            }
        }

        RunsOfPartialTrials = _partialByPoint.Keys.Sum(point => CountStoredRuns(point, 1, rule.Target(point)));
    }

    /// <summary>The trials known to be needed. It grows as points turn out to need more replications.</summary>
    public long Needed { get; private set; }

    /// <summary>How many of the needed trials have been played.</summary>
    public long Completed { get; private set; }

    /// <summary>The stored runs of the needed trials that have not been completed.</summary>
    public long RunsOfPartialTrials { get; private set; }

    /// <summary>The replications that each point is known to need.</summary>
    public IEnumerable<int> Targets => Enumerable.Range(1, _lastOfferedReplication.Length).Select(_rule.Target);

    public bool IsFinished => Completed == Needed;

    /// <summary>Takes trials that no slot is playing. There may be none until others are completed.</summary>
    public List<Trial> Take(int maxCount)
    {
        var batch = new List<Trial>();
        while (batch.Count < maxCount && TakeOne() is { } trial)
        {
            batch.Add(trial);
        }

        return batch;
    }

    /// <summary>Gives back a trial that was taken and not played.</summary>
    public void Return(Trial trial) => _returned.Enqueue(trial);

    /// <summary>Counts a played trial. Points may turn out to need more replications.</summary>
    public void Complete(TrialResult result)
    {
        if (result.Trial.Replication <= _rule.Target(result.Trial.Point))
        {
            Completed++;
            RunsOfPartialTrials -= result.Trial.StoredRuns;
        }

        foreach (var (point, first, count) in _rule.Add(result))
        {
            // A store may already hold some of the new replications, from a study that asked for more.
            Completed += Enumerable.Range(first, count).Count(replication => _rule.IsPlayed(point, replication));
            RunsOfPartialTrials += CountStoredRuns(point, first, count);
            Needed += count;
            _openPoints.Add(point);
        }
    }

    private void AddPartial(Trial trial)
    {
        if (!_partialByPoint.TryGetValue(trial.Point, out var partial))
        {
            partial = new PartialTrials();
            _partialByPoint.Add(trial.Point, partial);
        }

        partial.Add(trial);
    }

    private Trial CreateTrial(int point, int replication)
    {
        var trial = new Trial(point, replication);
        return _partialByPoint.TryGetValue(point, out var partial) ? partial.Mark(trial) : trial;
    }

    private long CountStoredRuns(int point, int firstReplication, int count) =>
        Enumerable.Range(firstReplication, count).Sum(replication => (long)CreateTrial(point, replication).StoredRuns);

    private Trial? TakeOne()
    {
        if (_returned.TryDequeue(out var returned))
        {
            return returned;
        }

        while (_openPoints.Count > 0)
        {
            var point = _openPoints.Min;
            var replication = _lastOfferedReplication[point - 1] + 1;
            if (replication > _rule.Target(point))
            {
                _openPoints.Remove(point);
                continue;
            }

            _lastOfferedReplication[point - 1] = replication;
            if (!_rule.IsPlayed(point, replication))
            {
                return CreateTrial(point, replication);
            }
        }

        return null;
    }
}
