using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Running;

/// <summary>Notices an external policy that does nothing but fail, so that its study can stop early.</summary>
public sealed class FailureBrake(Manifest study)
{
    public const int MaxFailures = 10;

    private readonly int[] _failures = new int[study.Policies.Count];
    private readonly bool[] _isTrusted = [.. study.Policies.Select(name => study.ProgramOf(name) is null)];

    /// <summary>The first policy that failed <see cref="MaxFailures"/> times before it ever succeeded.</summary>
    public string? FailingPolicy { get; private set; }

    /// <summary>
    /// Spares a policy that has a good run in the store. A resumed study plays the failed runs first, and those alone
    /// would stop it every time.
    /// </summary>
    /// <returns>The same runs, so that the store is read only once.</returns>
    internal IEnumerable<TrialResult> TrustWhileReading(IEnumerable<TrialResult> reusable)
    {
        foreach (var stored in reusable)
        {
            for (var policy = 0; policy < study.Policies.Count; policy++)
            {
                _isTrusted[policy] |= stored.Trial.IsStored(policy);
            }

            yield return stored;
        }
    }

    /// <param name="played">As a slot gives it, without the stored runs.</param>
    internal void Add(TrialResult played)
    {
        var playedPolicies = Enumerable.Range(0, study.Policies.Count).Where(policy => !played.Trial.IsStored(policy));
        foreach (var (policy, run) in playedPolicies.Zip(played.Runs))
        {
            if (run.Status != RunStatus.Failed)
            {
                _isTrusted[policy] = true;
                continue;
            }

            _failures[policy]++;
            if (!_isTrusted[policy] && _failures[policy] >= MaxFailures)
            {
                FailingPolicy ??= study.Policies[policy];
            }
        }
    }
}
