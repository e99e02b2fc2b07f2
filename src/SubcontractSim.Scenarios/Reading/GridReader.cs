using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>A varied path and the values that it takes.</summary>
internal sealed record VariedPath(string Path, IReadOnlyList<Node> Values);

/// <summary>The axes of a study. Each is a list of paths that move in step.</summary>
internal sealed record Grid(IReadOnlyList<IReadOnlyList<VariedPath>> Varied)
{
    public IReadOnlyList<Axis> Axes =>
        field ??= [
            .. Varied.Select(axis => new Axis(
                [.. axis.Select(varied => varied.Path)],
                [
                    .. axis[0]
                        .Values.Select(
                            (_, step) => axis.Select(varied => Spell(varied.Path, varied.Values[step])).ToList()
                        ),
                ]
            )),
        ];

    public double Size => Varied.Aggregate(1.0, (size, axis) => size * axis[0].Values.Count);

    public static string Spell(string path, Node value) =>
        YamlWriter.Inline(
            value is ScalarNode { IsNull: false } scalar
                ? new ScalarNode(value.At, Numeral.Canonical(path, scalar.Text))
                : value
        );

    public MapNode ScenarioAt(MapNode root, int point) =>
        Varied
            .Zip(Axis.StepsAt(Axes, point))
            .SelectMany(axis => axis.First.Select(varied => (varied.Path, Value: varied.Values[axis.Second])))
            .Aggregate(root, (scenario, setting) => Paths.Set(scenario, setting.Path, setting.Value));
}

/// <summary>Reads <c>vary</c> and <c>together</c>. The grid is sound only if no problem was reported.</summary>
internal static class GridReader
{
    private const decimal Largest = 1e15m;

    public static Grid Read(MapNode root, Value vary, Value together, IReadOnlyList<Setting> settings)
    {
        var (crossed, linked) = (vary.Entries(), together.Entries());
        CheckPaths(root, [.. crossed, .. linked], settings);
        var axes = crossed.Select(entry => new List<VariedPath> { ReadVaried(entry.Key, entry.Value) }).ToList();
        if (linked.Count > 0)
        {
            axes.Add([.. linked.Select(entry => ReadVaried(entry.Key, entry.Value))]);
            if (axes[^1].Select(varied => varied.Values.Count).Where(count => count > 0).Distinct().Count() > 1)
            {
                together.Reject(
                    "These lists move in step, so they need the same length, "
                        + $"but have {string.Join(" and ", axes[^1].Select(varied => varied.Values.Count))} values."
                );
            }
        }

        var grid = new Grid(axes);
        if (grid.Size > Limits.Points)
        {
            (vary.IsGiven ? vary : together).Reject(
                $"The grid has over {Wording.Count(Limits.Points)} points, which is the limit. Take fewer values."
            );
        }

        foreach (
            var (axis, value) in grid.Size <= Limits.Points && vary.Problems.Count == 0
                ? grid.Axes.Zip([.. crossed.Select(entry => entry.Value), together])
                : []
        )
        {
            if (
                axis.Steps.CountBy(step => string.Join(", ", step)).FirstOrDefault(step => step.Value > 1).Key is
                { } repeated
            )
            {
                value.Reject($"{Wording.Quote(repeated)} is listed twice. Remove one.");
            }
        }

        return grid;
    }

    private static void CheckPaths(
        MapNode root,
        List<(string Path, Value Value)> varied,
        IReadOnlyList<Setting> settings
    )
    {
        if (varied.Count > Limits.VariedPaths)
        {
            throw new InputException(varied[0].Value.Node!.At, $"A study may vary at most {Limits.VariedPaths} paths.");
        }

        foreach (var (index, (path, value)) in varied.Index())
        {
            if (Paths.Covers("policy", path))
            {
                value.Reject("List policies under study.policies, where they are compared on the same agents.");
            }
            else if (((string[])["study", "name", "format"]).Any(key => Paths.Covers(key, path)))
            {
                value.Reject("This is not part of the market, so it cannot be varied.");
            }
            else if (!path.Contains('.') && !ScenarioReader.Keys.Contains(path, StringComparer.OrdinalIgnoreCase))
            {
                value.Reject(
                    "Give the whole path from the top of the scenario, such as population.size or processors."
                );
            }
            else if (varied.Take(index).Any(earlier => Paths.Overwrites(root, path, earlier.Path)))
            {
                value.Reject(
                    "This would overwrite a path that is varied before it. "
                        + "Remove one, or if this one holds the other, put it first."
                );
            }
            else if (settings.FirstOrDefault(setting => Paths.Overwrites(root, path, setting.Path)) is { } setting)
            {
                value.Reject(
                    $"The study varies this, so {setting.GivenBy} would have no effect. "
                        + $"To fix its value, use {new SettingRemedy(value.Path, "[VALUE]")}."
                );
            }
        }
    }

    private static VariedPath ReadVaried(string path, Value values) =>
        new(path, values.Node is MapNode ? ReadRange(values) : [.. values.Items().Select(item => item.Node!)]);

    private static List<Node> ReadRange(Value range)
    {
        var fields = range.Fields("from", "to", "step");
        decimal? Read(string key) => fields.Required(key).Exact(-Largest, Largest);
        if ((Read("from"), Read("to"), Read("step")) is not ({ } from, { } to, { } step))
        {
            return [];
        }

        // The direction comes from the ends, so the step may have either sign.
        var (span, stride) = (Math.Abs(to - from), Math.Abs(step));
        if (stride == 0 || span > stride * Limits.Points)
        {
            range.Reject(
                $"The range has over {Wording.Count(Limits.Points)} points, which is the limit. Take a larger step."
            );
            return [];
        }

        var steps = Math.Round(span / stride);
        if (Math.Abs((span / stride) - steps) > 1e-20m)
        {
            range.Reject(
                $"A range includes both ends, but steps of {Numeral.Write(step)} from {Numeral.Write(from)} "
                    + $"miss {Numeral.Write(to)}. Change the step, or list the values."
            );
            return [];
        }

        return
        [
            .. Enumerable
                .Range(0, (int)steps + 1)
                .Select(i => i == steps ? to : from + (i * stride * Math.Sign(to - from)))
                .Select(value => new ScalarNode(range.Node!.At, Numeral.Write(value))),
        ];
    }
}
