using System.Globalization;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Dotted paths into a scenario, such as <c>population.types.rush.share</c>. Letter case is ignored.</summary>
internal static class Paths
{
    /// <summary>The key under which a table holds the values that are set in its rows. Paths leave it out.</summary>
    public const string ChangesKey = "changes";

    /// <summary>The map of the drawn types, whose keys' case and order change the draws.</summary>
    public const string Types = "population.types";

    /// <summary>The maps that hold a study's axes. Their keys are themselves paths.</summary>
    public static readonly string[] AxisMaps =
    [
        "study.vary",
        "study.together",
        "study.sensitivity.ranges",
        "study.labels",
    ];

    /// <summary>Whether a path is the prefix itself or lies under it. So a.b is a prefix of a.b.c, not a.bc.</summary>
    public static bool IsPrefix(string prefix, string path) =>
        path.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
        && (path.Length == prefix.Length || path[prefix.Length] == '.');

    public static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    public static string FirstKey(string path) => path.Split('.')[0];

    public static string LastKey(string path) => path[(path.LastIndexOf('.') + 1)..];

    /// <summary>The index that a key stands for if it is a position from 1 to the count, or else null.</summary>
    public static int? IndexAtPosition(string key, int count)
    {
        var isNumber = int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var position);
        return isNumber && position >= 1 && position <= count ? position - 1 : null;
    }
}
