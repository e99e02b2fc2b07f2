using System.Security.Cryptography;
using System.Text.Json.Serialization;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// What a store knows of its study: enough to write every report without the scenario's files.
/// It is stored as JSON, so these names and those of the records within are part of the store's format.
/// </summary>
/// <param name="File">The scenario's path, as it was given.</param>
/// <param name="Settings">The command line's changes to the file.</param>
/// <param name="ToolVersion">Every release that has played runs, the first one first.</param>
/// <param name="Scenario">The resolved scenario, as YAML.</param>
/// <param name="Tables">The SHA-256 of each table, by its name in the scenario.</param>
public sealed record Manifest(
    string Name,
    string File,
    IReadOnlyList<Setting> Settings,
    string ToolVersion,
    long Seed,
    bool IsDrawn,
    string Scenario,
    IReadOnlyDictionary<string, string> Tables,
    IReadOnlyList<Axis> Axes,
    IReadOnlyList<string> Policies,
    IReadOnlyList<string> Types,
    IReadOnlyList<string> Metrics,
    Replications Replications
)
{
    [JsonIgnore]
    public int Points => Axes.Aggregate(1, (points, axis) => points * axis.Steps.Count);

    [JsonIgnore]
    public IEnumerable<string> VariedPaths => Axes.SelectMany(axis => axis.Paths);

    public static Manifest Create(string path, ScenarioFile file, StudyPlan plan) =>
        new(
            plan.Points[0].Name,
            path,
            file.Settings,
            Product.Version,
            plan.Points[0].Seed,
            plan.Points.Any(point => point.IsDrawn),
            file.Resolved,
            file.Tables.Contents.ToDictionary(
                table => table.Key,
                table => Convert.ToHexStringLower(SHA256.HashData(table.Value))
            ),
            plan.Axes,
            [.. plan.Policies.Select(policy => policy.Name)],
            plan.Types,
            [.. Metric.For(plan).Select(metric => metric.Name)],
            plan.Replications
        );

    /// <summary>The varied values at a point, counted from 1.</summary>
    public IEnumerable<Setting> SettingsAt(int point) => Axis.SettingsAt(Axes, point - 1);

    /// <summary>The changes that would make the runs of an earlier study differ from this one's.</summary>
    public IEnumerable<string> ChangesFrom(Manifest earlier) =>
        [
            .. ScenarioFile.Changes(earlier.Scenario, Scenario, "study.replications", "name", "$schema"),
            .. from table in Tables
            where earlier.Tables.TryGetValue(table.Key, out var hash) && hash != table.Value
            select $"the table {table.Key} has changed",
            .. earlier
                .Metrics.Except(Metrics)
                .Take(1)
                .Select(metric => $"its runs have the metric {metric}, and this one's would not"),
        ];
}

[JsonSerializable(typeof(Manifest))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
internal sealed partial class ManifestJson : JsonSerializerContext;
