using System.Text.Json.Serialization;

namespace SubcontractSim.Studies.Storage;

/// <summary>What identifies a policy's runs.</summary>
/// <param name="Fingerprint">What else decides its answers, if it is not built in.</param>
internal sealed record StoredPolicy(string Name, string? Fingerprint);

/// <summary>What a study measured when it played a run. The types include all those of the run's point.</summary>
internal sealed record MetricSet(IReadOnlyList<string> Metrics, IReadOnlyList<string> Types)
{
    public bool IsSameAs(MetricSet other) => Metrics.SequenceEqual(other.Metrics) && Types.SequenceEqual(other.Types);
}

/// <summary>
/// Everything that a store has ever held runs of, and which of it the present study asks for. A run refers to the first
/// three lists by ids, which are positions from 0. Those lists only grow, so an id never changes its meaning.
/// It is stored as JSON, so these names and those of the records within are part of the store's format.
/// </summary>
/// <param name="PointKeys">The digest of each point's resolved scenario.</param>
/// <param name="Tables">The SHA-256 of each table that any point has used.</param>
/// <param name="StudyPoints">The id of each of the study's points, in its order.</param>
/// <param name="StudyPolicies">The id of each of the study's policies, in its order.</param>
/// <param name="StudyMetricSet">The id of the set that new runs get.</param>
internal sealed record Catalog(
    IReadOnlyList<string> PointKeys,
    IReadOnlyList<StoredPolicy> Policies,
    IReadOnlyList<MetricSet> MetricSets,
    IReadOnlyDictionary<string, string> Tables,
    IReadOnlyList<int> StudyPoints,
    IReadOnlyList<int> StudyPolicies,
    int StudyMetricSet
)
{
    public static Catalog Empty => new([], [], [], new Dictionary<string, string>(), [], [], StudyMetricSet: 0);

    /// <summary>The program of each policy that was external when it was last played. Null if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, ProgramRecord>? Programs { get; init; }

    /// <summary>
    /// The scenario of the store's first study, once another study has replaced it. It is needed to recognise the keys
    /// of points that were stored earlier.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FirstScenario { get; init; }

    /// <summary>Null if the store was last played by release 0.3.0 or an earlier one.</summary>
    public EarlierRuns? EarlierRuns { get; init; }

    /// <summary>The <see cref="EarlierRuns"/>, which in an older store are all its runs.</summary>
    public EarlierRuns ListEarlierRuns() =>
        EarlierRuns ?? new EarlierRuns(PointKeys.Count, [.. Policies.Select(policy => policy.Name).Distinct()]);

    /// <summary>The metrics of all sets, in the order of their columns in the table of runs.</summary>
    public List<string> ListMetrics() => [.. MetricSets.SelectMany(set => set.Metrics).Distinct()];

    /// <summary>This catalog with whatever is new in a study, which becomes the present one.</summary>
    public Catalog Including(Manifest study)
    {
        var policies = study
            .Policies.Select(name => new StoredPolicy(name, study.ProgramOf(name)?.Fingerprint))
            .ToList();
        List<string> allPointKeys = [.. PointKeys.Union(study.PointKeys)];
        List<StoredPolicy> allPolicies = [.. Policies.Union(policies)];

        var metricSet = new MetricSet(study.StoredMetrics, study.Types);
        var allMetricSets = MetricSets.ToList();
        if (!allMetricSets.Exists(metricSet.IsSameAs))
        {
            allMetricSets.Add(metricSet);
        }

        var pointIds = allPointKeys.Index().ToDictionary(point => point.Item, point => point.Index);
        return new Catalog(
            allPointKeys,
            allPolicies,
            allMetricSets,
            Tables: Tables.UnionBy(study.Tables, table => table.Key).ToDictionary(),
            StudyPoints: [.. study.PointKeys.Select(key => pointIds[key])],
            StudyPolicies: [.. policies.Select(policy => allPolicies.IndexOf(policy))],
            StudyMetricSet: allMetricSets.FindIndex(metricSet.IsSameAs)
        )
        {
            Programs = ProgramsIncluding(study),
            EarlierRuns = ListEarlierRuns(),
        };
    }

    /// <summary>
    /// The policies of a study that are not what the store last knew by their name: another program, a program in place
    /// of a built-in policy, or the reverse.
    /// </summary>
    public IEnumerable<string> PoliciesWithOtherProgram(Manifest study) =>
        study
            .Policies.Intersect(Policies.Select(stored => stored.Name))
            .Where(policy => Programs?.GetValueOrDefault(policy)?.Fingerprint != study.ProgramOf(policy)?.Fingerprint);

    private Dictionary<string, ProgramRecord>? ProgramsIncluding(Manifest study)
    {
        var played = study.Programs?.Where(program => study.Policies.Contains(program.Key)) ?? [];
        var others = Programs?.Where(program => !study.Policies.Contains(program.Key)) ?? [];
        var programs = played.Concat(others).ToDictionary();
        return programs.Count > 0 ? programs : null;
    }
}
