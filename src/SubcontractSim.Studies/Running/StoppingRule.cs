using MathNet.Numerics.Statistics;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// Decides how many replications one point gets. It looks only at whole blocks, in replication order, so the answer
/// does not depend on slots, interruptions or the order in which results come in.
/// </summary>
internal sealed class StoppingRule(Replications replications, int policies, Criterion criterion = default)
{
    private const int BlockSize = 50;

    private readonly RunningStatistics[] _valuesByPolicy =
    [
        .. Enumerable.Range(0, policies).Select(_ => new RunningStatistics()),
    ];

    // The values of each replication that has been played but not counted, such as one that came out of order.
    private readonly Dictionary<int, double?[]> _uncounted = [];

    // Replications 1 to this one are in the statistics.
    private int _lastCounted;

    /// <summary>The number of replications that are known to be needed.</summary>
    public int Target { get; private set; } = replications.Min;

    public bool IsFinished => _lastCounted == Target;

    /// <summary>Whether the point reached <c>max</c> replications without reaching the precision.</summary>
    public bool FellShort => IsFinished && !IsPrecise() && !LacksYardstick;

    /// <summary>Whether the precision is a share of a mean that is too near 0 for it.</summary>
    public bool LacksYardstick =>
        replications is { Precision: not null, IsAmount: false } && _valuesByPolicy.Any(IsNearZero);

    public bool IsPlayed(int replication) => replication <= _lastCounted || _uncounted.ContainsKey(replication);

    public void Add(TrialResult result)
    {
        _uncounted[result.Trial.Replication] = [.. result.Runs.Select(criterion.Value)];
        while (!IsFinished && _uncounted.Remove(_lastCounted + 1, out var values))
        {
            CountNextReplication(values);
            if (_lastCounted == Target && !IsPrecise() && !LacksYardstick)
            {
                Target = Math.Min(Target + BlockSize, replications.Max);
            }
        }
    }

    private void CountNextReplication(double?[] values)
    {
        for (var policy = 0; policy < values.Length; policy++)
        {
            if (values[policy] is { } value)
            {
                _valuesByPolicy[policy].Push(value);
            }
        }

        _lastCounted++;
    }

    private bool IsPrecise()
    {
        if (replications.Precision is not { } precision)
        {
            return true;
        }

        // A policy with too few results for an interval has failing runs, and more replications would not help it.
        return _valuesByPolicy
            .Where(values => values.Count >= Estimate.MinCountForInterval)
            .All(values => Estimate.IntervalHalfWidth(values) <= precision * Yardstick(values));
    }

    private static bool IsNearZero(RunningStatistics sample) =>
        sample.Count >= Estimate.MinCountForInterval
        && Criterion.IsNearZero(sample.Mean, Estimate.IntervalHalfWidth(sample), sample.Minimum);

    private double Yardstick(RunningStatistics sample) => replications.IsAmount ? 1 : Math.Abs(sample.Mean);
}
