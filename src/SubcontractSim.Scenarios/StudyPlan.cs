using System.Text.Json.Serialization;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios;

/// <summary>A validated study: the grid, the scenario at each of its points, and what to run there.</summary>
/// <param name="Points">In grid order, in which the last axis changes fastest.</param>
public sealed record StudyPlan(
    IReadOnlyList<Axis> Axes,
    IReadOnlyList<Scenario> Points,
    IReadOnlyList<Policy> Policies,
    Replications Replications
)
{
    /// <summary>Set if the points are samples of ranges. They are then the steps of the only axis.</summary>
    public SampleDesign? Design { get; init; }

    /// <summary>The types that occur at any point.</summary>
    public IReadOnlyList<string> Types => field ??= [.. Points.SelectMany(point => point.Types).Distinct()];

    /// <summary>The <see cref="Scenario.NamedKeys"/> of all points.</summary>
    public IReadOnlySet<string> NamedKeys =>
        field ??= Points.SelectMany(point => point.NamedKeys).ToHashSet(StringComparer.OrdinalIgnoreCase);

    public long FewestRuns => (long)Points.Count * Policies.Count * Replications.Min;

    public long MostRuns => (long)Points.Count * Policies.Count * Replications.Max;
}

/// <summary>How often each point is run. A fixed count is both the min and the max.</summary>
/// <param name="Precision">The half-width of the interval to reach, as a share of the judged mean.</param>
/// <param name="BestWithin">How far the chosen point may fall short of the best, as a share of its mean.</param>
public sealed record Replications(
    int Min,
    int Max,
    double? Precision,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? BestWithin = null
)
{
    /// <summary>Whether the precision or the tolerance is an amount of the judged figure, and not a share.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsAmount { get; init; }

    /// <summary>Whether the results decide how many replications each point gets.</summary>
    [JsonIgnore]
    public bool DependOnResults => Precision is not null || BestWithin is not null;
}
