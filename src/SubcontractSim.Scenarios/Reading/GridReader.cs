using SubcontractSim.Scenarios.Input;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>A varied path and the values that it takes.</summary>
internal sealed record Sweep(string Path, IReadOnlyList<Node> Values);

/// <summary>The axes of a study. Each is a list of sweeps that move in step.</summary>
internal sealed record Grid(IReadOnlyList<IReadOnlyList<Sweep>> Sweeps)
{
    public IReadOnlyList<Axis> Axes =>
        field ??= [
            .. Sweeps.Select(axis => new Axis(
                [.. axis.Select(sweep => sweep.Path)],
                [
                    .. axis[0]
                        .Values.Select(
                            (_, step) => axis.Select(sweep => Spell(sweep.Path, sweep.Values[step])).ToList()
                        ),
                ]
            )),
        ];

    public double Size => Sweeps.Aggregate(1.0, (size, axis) => size * axis[0].Values.Count);

    public static string Spell(string path, Node value) =>
        YamlWriter.Inline(
            value is ScalarNode { IsNull: false } scalar
                ? new ScalarNode(value.At, Numeral.Canonical(path, scalar.Text))
                : value
        );

    public MapNode ScenarioAt(MapNode root, int point) =>
        Sweeps
            .Zip(Axis.StepsAt(Axes, point))
            .SelectMany(axis => axis.First.Select(sweep => (sweep.Path, Value: sweep.Values[axis.Second])))
            .Aggregate(root, (scenario, setting) => Paths.Set(scenario, setting.Path, setting.Value));
}

/// <summary>Reads <c>vary</c> and <c>together</c>. The grid is sound only if no problem was reported.</summary>
internal static class GridReader
{
    private const decimal Largest = 1e15m;

    public static Grid Read(Value vary, Value together, IReadOnlyList<Setting> settings)
    {
        var (crossed, linked) = (vary.Entries(), together.Entries());
        CheckPaths([.. crossed, .. linked], settings);
        var axes = crossed.Select(entry => new List<Sweep> { ReadSweep(entry.Key, entry.Value) }).ToList();
        if (linked.Count > 0)
        {
            axes.Add([.. linked.Select(entry => ReadSweep(entry.Key, entry.Value))]);
            if (axes[^1].Select(sweep => sweep.Values.Count).Where(count => count > 0).Distinct().Count() > 1)
            {
                together.Reject(
                    "These lists move in step, so they need the same length, "
                        + $"but have {string.Join(" and ", axes[^1].Select(sweep => sweep.Values.Count))} values."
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

    private static void CheckPaths(List<(string Path, Value Value)> varied, IReadOnlyList<Setting> settings)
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
            else if (varied.Take(index).Any(earlier => Paths.Covers(path, earlier.Path)))
            {
                value.Reject(
                    "This would overwrite a path that is varied before it. Remove one, or put this one first."
                );
            }
            else if (settings.FirstOrDefault(setting => Paths.Covers(path, setting.Path)) is { } setting)
            {
                value.Reject(
                    $"The study varies this, so {setting.Flag ?? "--set"} would have no effect. "
                        + $"To fix its value, use --set '{value.Path}=[{setting.Value}]'."
                );
            }
        }
    }

    private static Sweep ReadSweep(string path, Value values) =>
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
