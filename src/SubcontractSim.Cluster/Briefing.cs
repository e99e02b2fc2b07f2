using System.Text.Json;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Cluster;

/// <summary>All that a worker needs to play a study's trials, so that it needs no files of its own.</summary>
/// <param name="Scenario">The resolved scenario.</param>
public sealed record Briefing(
    string Scenario,
    IReadOnlyDictionary<string, byte[]> Tables,
    IReadOnlyList<string> Metrics
)
{
    internal static Briefing FromBytes(ReadOnlySpan<byte> bytes) =>
        JsonSerializer.Deserialize<Briefing>(bytes, WireSerializer.Json)
        ?? throw new JsonException("The briefing is null.");

    internal byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, WireSerializer.Json);

    internal StudyPlan ReadPlan() => ScenarioFile.Restore(Scenario, Tables).ReadStudy();
}
