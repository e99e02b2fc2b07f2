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
    // A study may be resumed after a change to these, because they do not affect any run.
    private static readonly string[] PathsThatMayChange = ["study.replications", "name", "$schema"];

    /// <summary>The number of points in the grid.</summary>
    [JsonIgnore]
    public int Points => Axes.Aggregate(1, (points, axis) => points * axis.Steps.Count);

    [JsonIgnore]
    public IEnumerable<string> VariedPaths => Axes.SelectMany(axis => axis.Paths);

    public static Manifest Create(string path, ScenarioFile file, StudyPlan plan)
    {
        var firstPoint = plan.Points[0];
        return new Manifest(
            Name: firstPoint.Name,
            File: path,
            Settings: file.Settings,
            ToolVersion: Product.Version,
            Seed: firstPoint.Seed,
            IsDrawn: plan.Points.Any(point => point.IsDrawn),
            Scenario: file.ResolvedYaml,
            Tables: file.Tables.Contents.ToDictionary(table => table.Key, table => Sha256(table.Value)),
            Axes: plan.Axes,
            Policies: [.. plan.Policies.Select(policy => policy.Name)],
            Types: plan.Types,
            Metrics: [.. Metric.ForStudy(plan).Select(metric => metric.Name)],
            Replications: plan.Replications
        );
    }

    /// <summary>The varied values at a point, counted from 1.</summary>
    public IEnumerable<Setting> SettingsAt(int point) => Axis.SettingsAt(Axes, point - 1);

    /// <summary>The changes that would make the runs of an earlier study differ from this one's.</summary>
    public IEnumerable<string> ChangesFrom(Manifest earlier)
    {
        var changes = ScenarioFile.DescribeChanges(earlier.Scenario, Scenario, PathsThatMayChange).ToList();
        foreach (var (name, hash) in Tables)
        {
            if (earlier.Tables.TryGetValue(name, out var earlierHash) && earlierHash != hash)
            {
                changes.Add($"the table {name} has changed");
            }
        }

        var missingMetric = earlier.Metrics.Except(Metrics).FirstOrDefault();
        if (missingMetric is not null)
        {
            changes.Add($"its runs have the metric {missingMetric}, and this one's would not");
        }

        return changes;
    }

    private static string Sha256(byte[] contents) => Convert.ToHexStringLower(SHA256.HashData(contents));
}

[JsonSerializable(typeof(Manifest))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
internal sealed partial class ManifestJson : JsonSerializerContext;
