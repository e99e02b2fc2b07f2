using System.Security.Cryptography;
using System.Text.Json.Serialization;
using SubcontractSim.External;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;
using SubcontractSim.Studies.Proofs;
using SubcontractSim.Studies.Running;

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
/// <param name="Metrics">All that the study reports, whether stored or worked out on reading.</param>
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
    private const string VersionSeparator = ", ";

    // These choose which runs a study has, or only label it. None changes what a run gives.
    private static readonly string[] PathsThatMayChange =
    [
        "study.replications",
        "study.policies",
        "study.vary",
        "study.together",
        "study.mix",
        "study.sensitivity",
        "study.maximize",
        "study.minimize",
        "study.subject-to",
        "study.labels",
        "study.choose",
        "study.baseline",
        "policy",
        "name",
        "$schema",
    ];

    /// <summary>Set if the points are samples of ranges. They are then the steps of the only axis.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SampleDesign? Design { get; init; }

    /// <summary>The program of each external policy that the scenario names, played or not. Null if none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, ProgramRecord>? Programs { get; init; }

    /// <summary>The notes about the input that bear on the results. Null if none, and in older stores.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Caveats { get; init; }

    /// <summary>The releases in <see cref="ToolVersion"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Releases => ToolVersion.Split(VersionSeparator);

    /// <summary>The number of points in the grid.</summary>
    [JsonIgnore]
    public int Points => Axes.Aggregate(1, (points, axis) => points * axis.Steps.Count);

    [JsonIgnore]
    public IEnumerable<string> VariedPaths => Axes.SelectMany(axis => axis.Paths);

    /// <summary>The metrics that slots measure and the store keeps.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> StoredMetrics => [.. Metrics.Where(IsStored)];

    /// <summary>
    /// For each point, the number of agents of each type. Older stores lack it, as do studies with a horizon.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>>? AgentCounts { get; init; }

    /// <summary>One for each point. An older store lacks them if every point is the paper's market.</summary>
    [JsonPropertyName("pricings")]
    public IReadOnlyList<PointTerms>? Terms { get; init; }

    /// <summary>The topics that apply at some point. Older stores lack them.</summary>
    public IReadOnlyList<string>? Topics { get; init; }

    /// <summary>Older stores lack it.</summary>
    public Judging? Judging { get; init; }

    [JsonIgnore]
    public Goal Goal => Judging?.Goal ?? new Goal(RunFigures.Result(Uses).Name, Minimizes: false);

    [JsonIgnore]
    public IReadOnlyList<Limit> Limits => Judging?.Limits ?? [];

    [JsonIgnore]
    internal Criterion Criterion => new(Metrics.IndexOf(Goal.Metric), Goal.Minimizes);

    /// <summary>The metric that bounds and optima refer to. Without costs it is the payoff.</summary>
    [JsonIgnore]
    public string Objective =>
        Metrics.Contains(RunFigures.Objective.Name) ? RunFigures.Objective.Name : RunFigures.Payoff.Name;

    /// <summary>The index of exact, or -1 if the study does not play it.</summary>
    [JsonIgnore]
    public int ExactPolicy => Policies.IndexOf(Policy.Exact.Name);

    /// <summary>
    /// Whether the study compares exact with other policies by their share of the optimum. That tells nothing about
    /// exact, whose share is always 100%.
    /// </summary>
    [JsonIgnore]
    public bool IsExactItsOwnYardstick =>
        Goal.Metric == RunFigures.ShareOfOptimum.Name && Policies.Count > 1 && !Uses(Topic.Estimates);

    /// <summary>The index of the policy that the others are judged against, or -1 if there is none.</summary>
    [JsonIgnore]
    public int BaselinePolicy => Judging?.Baseline is { } baseline ? Policies.IndexOf(baseline) : -1;

    /// <summary>What identifies each point, in grid order.</summary>
    internal IReadOnlyList<string> PointKeys
    {
        get => field ??= RestoreScenario().ReadPointKeys();
        init;
    }

    /// <summary>Whether the policy may be given a weight of 0 at a point. A stored manifest cannot tell.</summary>
    internal Func<int, bool> MayHaveOrderOfNoWeight { get; init; } = _ => false;

    public static Manifest Create(string path, ScenarioFile file, StudyPlan plan)
    {
        var firstPoint = plan.Points[0];
        var namedPolicies = plan.Policies.Union(plan.Points.Select(point => point.Policy));
        var programs = ProgramRecord.ReadAll(namedPolicies.OfType<ExternalPolicy>());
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
            Metrics: Metric.NamesForStudy(plan),
            Replications: plan.Replications
        )
        {
            PointKeys = file.ReadPointKeys(),
            Judging = Metric.ReadJudging(file, plan),
            MayHaveOrderOfNoWeight = point => HasOrderOfNoWeight(plan.Points[point - 1], plan.Replications.Min),
            Design = plan.Design,
            Caveats = file.Caveats.Count > 0 ? [.. file.Caveats.Select(caveat => caveat.ToString())] : null,
            Programs = programs.Count > 0 ? programs : null,
            AgentCounts = Studies.Metrics.AgentCounts.List(plan),
            Topics = [.. Topic.All.Where(topic => plan.Points.Any(topic.AppliesTo)).Select(topic => topic.Name)],
            Terms = [.. plan.Points.Select(PointTerms.From)],
        };
    }

    /// <summary>Whether a topic applies at some point.</summary>
    public bool Uses(Topic topic)
    {
        if (Topics is not null)
        {
            return Topics.Contains(topic.Name);
        }

        var hasBidding = Terms?.Any(terms => !terms.IsPlain) ?? false;
        return topic == Topic.Schedule || (topic == Topic.Bidding && hasBidding);
    }

    /// <summary>Null if the policy is built in.</summary>
    public ProgramRecord? ProgramOf(string policy) => Programs?.GetValueOrDefault(policy);

    /// <summary>The pricing and bidding at a point, counted from 1.</summary>
    public PointTerms TermsAt(int point) => Terms?[point - 1] ?? PointTerms.Default;

    /// <summary>What the proofs at a point speak of. The point counts from 1.</summary>
    public ProofScope ScopeAt(int point) =>
        TermsAt(point).Scope with
        {
            IsNetOfScheduleCosts = Uses(Topic.Costs),
            LeavesOutOwning = Uses(Topic.Costs),
        };

    /// <summary>The varied values at a point, counted from 1.</summary>
    public IEnumerable<Setting> SettingsAt(int point) => Axis.SettingsAt(Axes, point - 1);

    /// <summary>Such as "point 2, processors=2, replication 7, policy exact".</summary>
    public string DescribeRun(int point, long replication, string policy)
    {
        var settings = string.Concat(SettingsAt(point).Select(setting => $", {setting}"));
        return $"point {point}{settings}, replication {replication}, policy {policy}";
    }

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

        var addedPaths = VariedPaths.Except(earlier.VariedPaths, StringComparer.OrdinalIgnoreCase);
        var removedPaths = earlier.VariedPaths.Except(VariedPaths, StringComparer.OrdinalIgnoreCase);
        changes.AddRange(addedPaths.Select(path => $"{path} was not varied and now is"));
        changes.AddRange(removedPaths.Select(path => $"{path} was varied and now is not"));
        return changes;
    }

    /// <summary>The scenario without its tables, which a store does not hold.</summary>
    internal ScenarioFile RestoreScenario() => ScenarioFile.Restore(Scenario, new Dictionary<string, byte[]>());

    /// <summary>This study, credited also to the releases that played an earlier one's runs.</summary>
    internal Manifest WithReleasesOf(Manifest earlier) =>
        this with
        {
            ToolVersion = string.Join(VersionSeparator, earlier.Releases.Union(Releases)),
        };

    /// <summary>The other metrics are worked out on reading.</summary>
    private bool IsStored(string metric) =>
        Studies.Metrics.AgentCounts.Includes(metric) ? Uses(Topic.Horizon) : !RelativeMetrics.Includes(metric);

    private static bool HasOrderOfNoWeight(Scenario point, int replications) =>
        Enumerable
            .Range(1, replications)
            .SelectMany(point.Agents)
            .Any(agent => point.Terms.Pricing.PolicyWeight(agent.Order) == 0);

    private static string Sha256(byte[] contents) => Convert.ToHexStringLower(SHA256.HashData(contents));
}
