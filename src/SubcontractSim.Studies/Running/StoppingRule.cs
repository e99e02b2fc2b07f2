using MathNet.Numerics.Statistics;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// Decides how many replications one point gets. It looks only at whole blocks, in replication order, so the answer
/// does not depend on lanes, interruptions or the order in which results come in.
/// </summary>
internal sealed class StoppingRule(Replications replications, int policies)
{
    public const int Block = 50;

    private readonly RunningStatistics[] _payoffs =
    [
        .. Enumerable.Range(0, policies).Select(_ => new RunningStatistics()),
    ];
    private readonly Dictionary<int, double?[]> _ahead = [];
    private int _counted;

    /// <summary>The number of replications that are known to be needed.</summary>
    public int Target { get; private set; } = replications.Min;

    public bool IsFinished => _counted == Target;

    /// <summary>Whether <c>max</c> came before the precision did.</summary>
    public bool FellShort => IsFinished && !IsPrecise;

    // A policy whose runs fail cannot be helped by more of them.
    private bool IsPrecise =>
        replications.Precision is not { } precision
        || _payoffs.All(payoffs =>
            payoffs.Count < 2 || Estimate.HalfWidthOf(payoffs) <= precision * Math.Abs(payoffs.Mean)
        );

    public bool Has(int replication) => replication <= _counted || _ahead.ContainsKey(replication);

    public void Add(TrialResult result)
    {
        _ahead[result.Trial.Replication] = [.. result.Runs.Select(run => run.Payoff)];
        while (!IsFinished && _ahead.Remove(_counted + 1, out var payoffs))
        {
            for (var policy = 0; policy < payoffs.Length; policy++)
            {
                if (payoffs[policy] is { } payoff)
                {
                    _payoffs[policy].Push(payoff);
                }
            }

            if (++_counted == Target && !IsPrecise)
            {
                Target = Math.Min(Target + Block, replications.Max);
            }
        }
    }
}
