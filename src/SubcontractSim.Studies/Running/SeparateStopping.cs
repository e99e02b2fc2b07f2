using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Running;

/// <summary>Stops each point by its own results alone, at a fixed count or at a precision.</summary>
internal sealed class SeparateStopping(
    int points,
    int policies,
    Replications replications,
    Criterion criterion = default
) : IReplicationRule
{
    private readonly StoppingRule[] _rules =
    [
        .. Enumerable.Range(0, points).Select(_ => new StoppingRule(replications, policies, criterion)),
    ];

    public int Target(int point) => _rules[point - 1].Target;

    public bool IsPlayed(int point, int replication) => _rules[point - 1].IsPlayed(replication);

    public IReadOnlyList<Extension> Add(TrialResult result)
    {
        var point = result.Trial.Point;
        var oldTarget = Target(point);
        _rules[point - 1].Add(result);
        var added = Target(point) - oldTarget;
        return added > 0 ? [new Extension(point, oldTarget + 1, added)] : [];
    }
}
