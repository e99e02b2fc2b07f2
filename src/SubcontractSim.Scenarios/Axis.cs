using System.Text.Json.Serialization;

namespace SubcontractSim.Scenarios;

/// <summary>One dimension of a grid: a path, or several whose values move in step.</summary>
/// <param name="Steps">At each step, a value for each path, written as a <see cref="Setting"/> takes it.</param>
public sealed record Axis(IReadOnlyList<string> Paths, IReadOnlyList<IReadOnlyList<string>> Steps)
{
    private const string SharePathStart = "population.types.";
    private const string SharePathEnd = ".share";

    /// <summary>Whether the paths are types' shares, and the steps all the ways to divide one total.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsMix { get; init; }

    /// <summary>For a mix, the agent type that each path belongs to. Empty for any other axis.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> MixedTypes =>
        IsMix ? [.. Paths.Select(path => path[SharePathStart.Length..^SharePathEnd.Length])] : [];

    internal static string SharePath(string type) => SharePathStart + type + SharePathEnd;

    /// <summary>The step of each axis at a point of their grid, both counted from 0.</summary>
    public static int[] StepsAt(IReadOnlyList<Axis> axes, int point)
    {
        var steps = new int[axes.Count];

        // The steps are the digits of the point's number, where each axis has its number of steps as its base.
        var remaining = point;
        for (var i = axes.Count - 1; i >= 0; i--)
        {
            var stepCount = axes[i].Steps.Count;
            steps[i] = remaining % stepCount;
            remaining /= stepCount;
        }

        return steps;
    }

    /// <summary>The point at these steps, all counted from 0.</summary>
    public static int PointAt(IReadOnlyList<Axis> axes, IReadOnlyList<int> steps) =>
        axes.Zip(steps).Aggregate(0, (point, next) => (point * next.First.Steps.Count) + next.Second);

    /// <summary>Every varied path with its value at a point, counted from 0.</summary>
    public static IEnumerable<Setting> SettingsAt(IReadOnlyList<Axis> axes, int point)
    {
        var steps = StepsAt(axes, point);
        foreach (var (axis, step) in axes.Zip(steps))
        {
            foreach (var (path, value) in axis.Paths.Zip(axis.Steps[step]))
            {
                yield return new Setting(path, value);
            }
        }
    }
}
