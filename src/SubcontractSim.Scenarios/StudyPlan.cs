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
    /// <summary>The types that occur at any point.</summary>
    public IReadOnlyList<string> Types => field ??= [.. Points.SelectMany(point => point.Types).Distinct()];

    public long FewestRuns => (long)Points.Count * Policies.Count * Replications.Min;

    public long MostRuns => (long)Points.Count * Policies.Count * Replications.Max;
}

/// <summary>One dimension of a grid: a path, or several whose values move in step.</summary>
/// <param name="Steps">At each step, a value for each path, written as a <see cref="Setting"/> takes it.</param>
public sealed record Axis(IReadOnlyList<string> Paths, IReadOnlyList<IReadOnlyList<string>> Steps)
{
    /// <summary>The step of each axis at a point of their grid, both counted from 0.</summary>
    public static int[] StepsAt(IReadOnlyList<Axis> axes, int point)
    {
        var steps = new int[axes.Count];
        for (var i = axes.Count - 1; i >= 0; i--)
        {
            (point, steps[i]) = Math.DivRem(point, axes[i].Steps.Count);
        }

        return steps;
    }

    /// <summary>Every varied path with its value at a point, counted from 0.</summary>
    public static IEnumerable<Setting> SettingsAt(IReadOnlyList<Axis> axes, int point) =>
        axes.Zip(StepsAt(axes, point))
            .SelectMany(pair =>
                pair.First.Paths.Zip(pair.First.Steps[pair.Second], (path, value) => new Setting(path, value))
            );
}

/// <summary>How often each point is run. With no precision, min and max are the same fixed count.</summary>
/// <param name="Precision">The half-width of the interval to reach, as a share of the mean payoff.</param>
public sealed record Replications(int Min, int Max, double? Precision);

/// <summary>A value that replaces the scenario's own. The value is YAML.</summary>
public sealed record Setting(string Path, string Value)
{
    /// <summary>The front end's name for what gave the value, for messages.</summary>
    [JsonIgnore]
    public string GivenBy { get; init; } = "setting";

    /// <summary>Whether that stands for this one path, so that a message need not name the path as well.</summary>
    [JsonIgnore]
    public bool IsShorthand { get; init; }

    public override string ToString() => $"{Path}={Value}";
}
