using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// The trials that a study still needs. They are made as they are taken, so a long study costs no memory.
/// </summary>
internal sealed class Agenda
{
    // These three go by a point's index, which is its number less 1.
    private readonly StoppingRule[] _rules;
    private readonly int[] _lastOfferedReplication;
    private readonly SortedSet<int> _openPoints = [];

    private readonly Queue<Trial> _returned = new();
    private readonly Dictionary<int, PartialTrials> _partialByPoint = [];

    /// <param name="stored">The runs that need not be played again, in grid order.</param>
    public Agenda(int points, int policies, Replications replications, IEnumerable<TrialResult> stored)
    {
        _rules = [.. Enumerable.Range(0, points).Select(_ => new StoppingRule(replications, policies))];
        _lastOfferedReplication = new int[points];
        _openPoints.UnionWith(Enumerable.Range(0, points));
        Needed = (long)points * replications.Min;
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

        RunsOfPartialTrials = _partialByPoint.Keys.Sum(point => CountStoredRuns(point, 1, _rules[point - 1].Target));
    }

    /// <summary>The trials known to be needed. It grows as points turn out to need more precision.</summary>
    public long Needed { get; private set; }

    /// <summary>How many of the needed trials have been played.</summary>
    public long Completed { get; private set; }

    /// <summary>The stored runs of the needed trials that have not been completed.</summary>
    public long RunsOfPartialTrials { get; private set; }

    /// <summary>The replications that each point is known to need.</summary>
    public IEnumerable<int> Targets => _rules.Select(rule => rule.Target);

    public bool IsFinished => Completed == Needed;

    /// <summary>Takes trials that no lane is playing. There may be none until others are completed.</summary>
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

    /// <summary>Counts a played trial. Its point may turn out to need another block of replications.</summary>
    public void Complete(TrialResult result)
    {
        var pointIndex = result.Trial.Point - 1;
        var rule = _rules[pointIndex];
        var oldTarget = rule.Target;
        rule.Add(result);
        if (result.Trial.Replication <= oldTarget)
        {
            Completed++;
            RunsOfPartialTrials -= result.Trial.StoredRuns;
        }

        var added = rule.Target - oldTarget;
        if (added > 0)
        {
            // A store may already hold some of the new block, from a study that asked for more.
            Completed += Enumerable.Range(oldTarget + 1, added).Count(rule.HasResult);
            RunsOfPartialTrials += CountStoredRuns(result.Trial.Point, oldTarget + 1, added);
            Needed += added;
            _openPoints.Add(pointIndex);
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
            var pointIndex = _openPoints.Min;
            var rule = _rules[pointIndex];
            var replication = _lastOfferedReplication[pointIndex] + 1;
            if (replication > rule.Target)
            {
                _openPoints.Remove(pointIndex);
                continue;
            }

            _lastOfferedReplication[pointIndex] = replication;
            if (!rule.HasResult(replication))
            {
                return CreateTrial(pointIndex + 1, replication);
            }
        }

        return null;
    }
}
