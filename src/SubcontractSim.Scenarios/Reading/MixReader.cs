using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads <c>mix</c> as one axis, whose steps are all the ways to share out the population.</summary>
internal static class MixReader
{
    private static readonly Key Step = Key.Required(
        "step",
        new FractionShape(0.0001m, 1),
        "The distance between two shares, such as 0.1, 5% or 1/3."
    );

    private static readonly Key Types = new(
        "types",
        new ListShape(new TextShape(), Fewest: 2),
        "The types to mix. The others keep their shares. By default all are mixed."
    );

    public static readonly Key Key = new("mix", new MapShape(Step, Types), "Plays every combination of the shares.");

    private static readonly decimal[] RoundSteps = [0.1m, 0.05m, 0.025m, 0.01m];

    /// <param name="crossed">The grid of the study's other axes.</param>
    /// <returns>Null if a problem was reported.</returns>
    public static GridAxis? Read(MapNode root, Value mix, Grid crossed, IReadOnlyList<Setting> settings)
    {
        var errorsBefore = mix.Problems.Count;
        var fields = mix.Fields(Key.Shape);
        var step = fields.Fraction(Step);
        var allTypes = root.FindMap("population")?.FindMap("types")?.Keys.ToList() ?? [];
        var types = fields[Types].IsGiven ? ReadTypes(fields[Types], allTypes) : allTypes;
        if (step is null || mix.Problems.Count > errorsBefore)
        {
            return null;
        }

        var paths = types.ConvertAll(Axis.SharePath);

        // If some types are held, a setting of a mixed type's share may change how much there is to share out.
        var idleSettings = types.Count == allTypes.Count ? settings : [];
        var problem = FindProblemWithTypes(types) ?? FindConflict(root, paths, crossed, idleSettings);
        if (problem is not null)
        {
            mix.Reject(problem);
            return null;
        }

        if (MixedPart.Read(root, types, crossed, mix) is not { } part)
        {
            return null;
        }

        var stepCount = EvenSteps.Count(part.Share, step.Value) ?? 0;
        if (stepCount == 0)
        {
            fields[Step].Reject(DescribeUnevenStep(step.Value, part));
            return null;
        }

        if (Compositions.Count(stepCount, types.Count) * crossed.PointCount > Limits.Points)
        {
            var subject = crossed.PointCount > 1 ? "Crossed with the varied values, the mix" : "The mix";
            mix.Reject(
                $"{subject} has over {Wording.Count(Limits.Points)} points, which is the limit. "
                    + "Take a larger step, or list fewer types under 'types'."
            );
            return null;
        }

        return CreateAxis(mix, paths, part.Share, stepCount);
    }

    private static GridAxis CreateAxis(Value mix, List<string> paths, decimal total, int stepCount)
    {
        var shares = new List<Node>();
        for (var steps = 0; steps <= stepCount; steps++)
        {
            shares.Add(new ScalarNode(mix.Node!.At, Numeral.Format(total * steps / stepCount)));
        }

        var mixes = Compositions.List(stepCount, paths.Count);
        var varied = paths.Select((path, type) => new VariedPath(path, mixes.ConvertAll(steps => shares[steps[type]])));
        return new GridAxis([.. varied], mix) { IsMix = true };
    }

    /// <summary>The listed types, spelt as the population spells them.</summary>
    private static List<string> ReadTypes(Value list, List<string> allTypes)
    {
        var types = new List<string>();
        foreach (var item in list.Items())
        {
            if (item.Text() is not { } name)
            {
                continue;
            }

            var type = allTypes.Find(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (type is null)
            {
                var advice = allTypes.Count > 0 ? Wording.Suggest(name, [.. allTypes]) : "Only its types can mix.";
                item.Reject($"There is no {Wording.Quote(name)} in {Paths.Types}. {advice}");
            }
            else if (types.Contains(type))
            {
                item.Reject($"{Wording.Quote(name)} is listed twice. Remove one.");
            }
            else
            {
                types.Add(type);
            }
        }

        return types;
    }

    private static string? FindProblemWithTypes(List<string> types) =>
        types.Count switch
        {
            < 2 => $"A mix needs at least two of the types under {Paths.Types}, but has {types.Count}.",
            > Limits.TypesInAStudy => $"A mix may have at most {Limits.TypesInAStudy} types. Merge some.",
            _ => null,
        };

    private static string? FindConflict(MapNode root, List<string> paths, Grid crossed, IReadOnlyList<Setting> settings)
    {
        if (crossed.Axes.SelectMany(axis => axis.Paths).FirstOrDefault(IsOverwritten) is { } varied)
        {
            return $"The mix sets this type's share, so {Wording.Quote(varied)} cannot be varied too. "
                + "Remove that path, or list the other types under 'types'.";
        }

        if (settings.FirstOrDefault(setting => IsOverwritten(setting.Path)) is { } idle)
        {
            return $"The mix sets every share, so {idle.GivenBy} {idle.Path} would have no effect. "
                + "To hold a type's share, list the other types under 'types'.";
        }

        return null;

        bool IsOverwritten(string earlierPath) => paths.Exists(path => PathSetter.Overwrites(root, path, earlierPath));
    }

    private static bool Divides(decimal step, decimal total) => EvenSteps.Count(total, step) > 0;

    private static string DescribeUnevenStep(decimal step, MixedPart part)
    {
        var total = part.Share == 1 ? "1" : $"{MixedPart.FormatShare(part.Share)}, which the held types leave";
        return $"Steps of {MixedPart.FormatShare(step)} do not add up to {total}. "
            + $"Take a step that does, such as {SuggestStep(part)}.";
    }

    private static string SuggestStep(MixedPart part)
    {
        var roundSteps = Array.FindAll(RoundSteps, step => Divides(step, part.Share));
        if (roundSteps.Length > 0)
        {
            return Numeral.Format(roundSteps[0]);
        }

        var isWholeAgents = part.Size > 0 && Divides(1m / part.Size, part.Share);
        return isWholeAgents ? $"1/{part.Size}" : Numeral.Format(part.Share / 10);
    }
}
