using System.Text.Json;
using SubcontractSim.External;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Cluster;

/// <summary>All that a worker needs to play a study's trials, but the programs of external policies.</summary>
/// <param name="Scenario">The resolved scenario.</param>
public sealed record Briefing(
    string Scenario,
    IReadOnlyDictionary<string, byte[]> Tables,
    IReadOnlyList<string> Metrics
)
{
    /// <summary>
    /// The fingerprint of each external policy's program, by the policy's name. The command itself is never sent to a
    /// worker.
    /// </summary>
    public IReadOnlyDictionary<string, string> Fingerprints { get; init; } = new Dictionary<string, string>();

    internal static Briefing FromBytes(ReadOnlySpan<byte> bytes) =>
        JsonSerializer.Deserialize<Briefing>(bytes, WireSerializer.Json)
        ?? throw new JsonException("The briefing is null.");

    internal byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, WireSerializer.Json);

    internal StudyPlan ReadPlan(IReadOnlyList<ExternalPolicy> externals)
    {
        var file = ScenarioFile.Restore(Scenario, Tables);

        // A program that the coordinator does not use must not hide a built-in policy.
        file.Externals =
        [
            .. externals.IntersectBy(Fingerprints.Keys, own => own.Name, StringComparer.OrdinalIgnoreCase),
        ];
        return file.ReadStudy();
    }
}
