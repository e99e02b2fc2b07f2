namespace SubcontractSim.Studies.Running;

/// <summary>
/// The trials of one point of which the store has only some runs. After a policy is added that is all of them, so
/// neighbours that have the same policies are kept as one range.
/// </summary>
internal sealed class PartialTrials
{
    private static readonly Comparer<Range> ByLast = Comparer<Range>.Create(
        (one, other) => one.Last.CompareTo(other.Last)
    );

    private readonly List<Range> _ranges = [];

    /// <summary>Trials must be added in the order of their replications.</summary>
    public void Add(Trial trial)
    {
        if (_ranges is [.., var latest] && latest.IsContinuedBy(trial))
        {
            _ranges[^1] = latest with { Last = trial.Replication };
            return;
        }

        _ranges.Add(new Range(trial.Replication, trial.Replication, trial.StoredPolicies));
    }

    /// <summary>The same trial, marked with the policies that the store has.</summary>
    public Trial Mark(Trial trial)
    {
        var found = _ranges.BinarySearch(new Range(First: 0, trial.Replication, StoredPolicies: 0), ByLast);
        var index = found >= 0 ? found : ~found;
        if (index == _ranges.Count || _ranges[index].First > trial.Replication)
        {
            return trial;
        }

        return trial with
        {
            StoredPolicies = _ranges[index].StoredPolicies,
        };
    }

    private readonly record struct Range(int First, int Last, ulong StoredPolicies)
    {
        public bool IsContinuedBy(Trial trial) =>
            trial.Replication == Last + 1 && trial.StoredPolicies == StoredPolicies;
    }
}
