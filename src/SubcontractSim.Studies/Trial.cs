using System.Numerics;
using System.Text.Json.Serialization;

namespace SubcontractSim.Studies;

/// <summary>The unit of a study's work: its policies on one draw. Points and replications count from 1.</summary>
/// <param name="StoredPolicies">
/// Bit i is set if the store has the run of the study's policy i, which is then not played. So a study can have at
/// most 64 policies.
/// </param>
public readonly record struct Trial(
    int Point,
    int Replication,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] ulong StoredPolicies = 0
)
{
    internal int StoredRuns => BitOperations.PopCount(StoredPolicies);

    internal bool IsStored(int policy) => (StoredPolicies & (1UL << policy)) != 0;

    internal Trial WithStored(int policy) => this with { StoredPolicies = StoredPolicies | (1UL << policy) };
}

/// <summary>Runs of a trial.</summary>
/// <param name="Runs">
/// In the order of the study's policies. A slot gives those that it played, and the store gives whole trials.
/// </param>
public sealed record TrialResult(Trial Trial, IReadOnlyList<RunRecord> Runs);
