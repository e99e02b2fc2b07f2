using MathNet.Numerics.Statistics;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// Decides how many replications one point gets. It looks only at whole blocks, in replication order, so the answer
/// does not depend on slots, interruptions or the order in which results come in.
/// </summary>
internal sealed class StoppingRule(Replications replications, int policies)
{
    private const int BlockSize = 50;

    private readonly RunningStatistics[] _payoffsByPolicy =
    [
        .. Enumerable.Range(0, policies).Select(_ => new RunningStatistics()),
    ];

    // The payoffs of each replication that has been played but not counted, such as one that came out of order.
    private readonly Dictionary<int, double?[]> _uncounted = [];

    // Replications 1 to this one are in the statistics.
    private int _lastCounted;

    /// <summary>The number of replications that are known to be needed.</summary>
    public int Target { get; private set; } = replications.Min;

    public bool IsFinished => _lastCounted == Target;

    /// <summary>Whether the point reached <c>max</c> replications without reaching the precision.</summary>
    public bool FellShort => IsFinished && !IsPrecise();

    public bool IsPlayed(int replication) => replication <= _lastCounted || _uncounted.ContainsKey(replication);

    public void Add(TrialResult result)
    {
        _uncounted[result.Trial.Replication] = [.. result.Runs.Select(run => run.Payoff)];
        while (!IsFinished && _uncounted.Remove(_lastCounted + 1, out var payoffs))
        {
            CountNextReplication(payoffs);
            if (_lastCounted == Target && !IsPrecise())
            {
                Target = Math.Min(Target + BlockSize, replications.Max);
            }
        }
    }

    private void CountNextReplication(double?[] payoffs)
    {
        for (var policy = 0; policy < payoffs.Length; policy++)
        {
            if (payoffs[policy] is { } payoff)
            {
                _payoffsByPolicy[policy].Push(payoff);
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
        return _payoffsByPolicy
            .Where(payoffs => payoffs.Count >= Estimate.MinCountForInterval)
            .All(payoffs => Estimate.IntervalHalfWidth(payoffs) <= precision * Math.Abs(payoffs.Mean));
    }
}
