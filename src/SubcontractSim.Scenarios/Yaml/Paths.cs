namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Dotted paths into a scenario, such as <c>population.types.rush.share</c>. Letter case is ignored.</summary>
internal static class Paths
{
    /// <summary>The maps that hold a study's axes. Their keys are themselves paths.</summary>
    public static readonly string[] AxisMaps = ["study.vary", "study.together"];

    /// <summary>Whether a path is the prefix itself or lies under it. So a.b is a prefix of a.b.c, not a.bc.</summary>
    public static bool IsPrefix(string prefix, string path) =>
        path.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
        && (path.Length == prefix.Length || path[prefix.Length] == '.');

    public static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    public static string FirstKey(string path) => path.Split('.')[0];
}
