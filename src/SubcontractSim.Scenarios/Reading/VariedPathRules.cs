using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Which paths a study may vary.</summary>
internal static class VariedPathRules
{
    private static readonly string[] KeysThatCannotVary = ["study", "name", "format"];

    /// <summary>Reports the first rule that each path breaks.</summary>
    /// <exception cref="InputException">There are too many paths.</exception>
    public static void Check(MapNode root, IReadOnlyList<NamedValue> varied, IReadOnlyList<Setting> settings)
    {
        if (varied.Count > Limits.VariedPaths)
        {
            throw new InputException(varied[0].Value.Node!.At, $"A study may vary at most {Limits.VariedPaths} paths.");
        }

        var earlierPaths = new List<string>();
        foreach (var entry in varied)
        {
            if (FindProblem(root, entry, earlierPaths, settings) is { } problem)
            {
                entry.Value.Reject(problem);
            }

            earlierPaths.Add(entry.Name);
        }
    }

    private static Message? FindProblem(
        MapNode root,
        NamedValue entry,
        List<string> earlierPaths,
        IReadOnlyList<Setting> settings
    )
    {
        var path = entry.Name;
        if (Paths.IsPrefix("policy", path))
        {
            return "List policies under study.policies, where they are compared on the same agents.";
        }

        if (KeysThatCannotVary.Any(key => Paths.IsPrefix(key, path)))
        {
            return "This is not part of the market, so it cannot be varied.";
        }

        if (!path.Contains('.') && !ScenarioReader.Shape.KeysByPath.ContainsKey(path))
        {
            return "Give the whole path from the top of the scenario, such as population.size or processors.";
        }

        if (earlierPaths.Any(earlier => PathSetter.Overwrites(root, path, earlier)))
        {
            return "This would overwrite a path that is varied before it. "
                + "Remove one, or if this one holds the other, put it first.";
        }

        var overwritten = settings.FirstOrDefault(setting => PathSetter.Overwrites(root, path, setting.Path));
        if (overwritten is not null)
        {
            var remedy = new SettingRemedy(entry.Value.Path, "[VALUE]");
            return $"The study varies this, so {overwritten.GivenBy} would have no effect. "
                + $"To fix its value, use {remedy}.";
        }

        return null;
    }
}
