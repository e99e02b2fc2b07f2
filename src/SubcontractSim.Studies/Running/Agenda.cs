using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// The trials that a study still needs. They are made as they are taken, so a long study costs no memory.
/// </summary>
internal sealed class Agenda
{
    private readonly StoppingRule[] _rules;
    private readonly int[] _lastOffered;
    private readonly SortedSet<int> _openPoints = [];
    private readonly Queue<Trial> _returned = new();

    /// <param name="stored">The trials that need not be played again.</param>
    public Agenda(int points, int policies, Replications replications, IEnumerable<TrialResult> stored)
    {
        _rules = [.. Enumerable.Range(0, points).Select(_ => new StoppingRule(replications, policies))];
        _lastOffered = new int[points];
        Needed = (long)points * replications.Min;
        _openPoints.UnionWith(Enumerable.Range(0, points));
        foreach (var result in stored)
        {
            Settle(result);
        }
    }

    /// <summary>The trials known to be needed. It grows as points turn out to need more precision.</summary>
    public long Needed { get; private set; }

    /// <summary>How many of the needed trials have been played.</summary>
    public long Settled { get; private set; }

    public bool IsFinished => Settled == Needed;

    /// <summary>Takes trials that nobody has. There may be none until others are settled.</summary>
    public List<Trial> Take(int most)
    {
        var batch = new List<Trial>();
        while (batch.Count < most && _returned.TryDequeue(out var trial))
        {
            batch.Add(trial);
        }

        while (batch.Count < most && _openPoints.Count > 0)
        {
            var point = _openPoints.Min;
            if (_lastOffered[point] == _rules[point].Target)
            {
                _openPoints.Remove(point);
            }
            else if (!_rules[point].Has(++_lastOffered[point]))
            {
                batch.Add(new Trial(point + 1, _lastOffered[point]));
            }
        }

        return batch;
    }

    /// <summary>Gives back a trial that was taken and not played.</summary>
    public void Return(Trial trial) => _returned.Enqueue(trial);

    public void Settle(TrialResult result)
    {
        var point = result.Trial.Point - 1;
        var (rule, oldTarget) = (_rules[point], _rules[point].Target);
        rule.Add(result);
        Settled += result.Trial.Replication <= oldTarget ? 1 : 0;
        if (rule.Target > oldTarget)
        {
            // A store may already hold some of the new block, from a study that asked for more.
            Settled += Enumerable.Range(oldTarget + 1, rule.Target - oldTarget).Count(rule.Has);
            Needed += rule.Target - oldTarget;
            _openPoints.Add(point);
        }
    }
}
