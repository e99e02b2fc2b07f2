using System.Globalization;
using SubcontractSim.Input;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Replaces the value at a dotted path, such as <c>population.types.rush.share</c>.</summary>
internal static class Paths
{
    /// <summary>The maps whose keys are themselves paths.</summary>
    public static readonly string[] Axes = ["study.vary", "study.together"];

    public static MapNode Apply(MapNode root, Setting setting)
    {
        var at = new Location(setting.IsShorthand ? setting.GivenBy : $"{setting.GivenBy} {setting.Path}");
        return
            setting.IsShorthand && Covers("agents", setting.Path) && root.Find("agents")?.Value is null or ListNode
            ? throw new InputException(
                at,
                "This flag is for a table under 'agents', and there is none. "
                    + "For a 'sample', write it as a key beside the table's 'file:'."
            )
            : Set(root, setting.Path, YamlReader.Value(setting.Value, at));
    }

    /// <summary>
    /// A copy of the tree with the value in place. Only the last key, or a study and its axes, may be new.
    /// </summary>
    /// <exception cref="InputException">The path leads nowhere. The error has the value's location.</exception>
    public static MapNode Set(MapNode root, string path, Node value) => (MapNode)Replace(root, "", path, value);

    /// <summary>Whether setting a path undoes an earlier setting of the other, however the two are spelt.</summary>
    public static bool Overwrites(MapNode root, string path, string other)
    {
        (path, other) = (ByPosition(root, path), ByPosition(root, other));
        var parent = path[..(path.LastIndexOf('.') + 1)];
        return Covers(path, other) || (AlternativeOf(path[parent.Length..]) is { } key && Covers(parent + key, other));
    }

    /// <summary>Whether a path is the other one, or leads to it.</summary>
    public static bool Covers(string path, string other) =>
        other.StartsWith(path, StringComparison.OrdinalIgnoreCase)
        && (other.Length == path.Length || other[path.Length] == '.');

    public static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static Node Replace(Node node, string walked, string path, Node value)
    {
        Node Descend(Node child, string key) =>
            path.Length == key.Length ? value : Replace(child, Join(walked, key), path[(key.Length + 1)..], value);

        // A table's bare name is short for { file: NAME }.
        if (
            node is ScalarNode
            && (
                walked.Equals("agents", StringComparison.OrdinalIgnoreCase)
                || walked.EndsWith(".sample", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            node = new MapNode(node.At, [new Entry("file", node.At, node)]);
        }

        var first = path.Split('.')[0];
        return node switch
        {
            MapNode map
                when map.Entries.Where(entry => Covers(entry.Key, path)).MaxBy(entry => entry.Key.Length)
                    is { } entry => map.With(entry.Key, Descend(entry.Value, entry.Key)),
            MapNode map when first == path || Axes.Contains(walked, StringComparer.OrdinalIgnoreCase) => (
                AlternativeOf(path) is { } key ? map.Without(key) : map
            ).With(path, value),
            MapNode map when Axes.Any(axes => Covers(Join(walked, first), axes)) => map.With(
                first,
                Descend(new MapNode(value.At, []), first)
            ),
            MapNode map => throw Nowhere(value, walked, first, Suggestion(map, first)),
            ListNode list when FindItem(list, path) is var (index, key) => list with
            {
                Items = [.. list.Items.Select((item, i) => i == index ? Descend(item, key) : item)],
            },
            ListNode list => throw Nowhere(
                value,
                walked,
                first,
                $"It is a list: use a name that exactly one item has, or a position from 1 to {list.Items.Count}."
            ),
            _ => throw Nowhere(value, walked, first, "It is a single value, so set it as a whole."),
        };
    }

    // A type has a share or a count, so giving one takes the other away.
    private static string? AlternativeOf(string key) =>
        key.ToUpperInvariant() switch
        {
            "SHARE" => "count",
            "COUNT" => "share",
            _ => null,
        };

    private static string ByPosition(MapNode root, string path) =>
        path.Split('.', 2) is [var first, var rest]
        && root.Find(first)?.Value is ListNode list
        && FindItem(list, rest) is var (index, key)
            ? $"{first}.{index + 1}{rest[key.Length..]}"
            : path;

    private static string Suggestion(MapNode map, string key) =>
        map.Entries.Count == 0
            ? "It is empty, so set it as a whole."
            : Wording.Suggest(key, [.. map.Entries.Select(entry => entry.Key)]);

    private static (int Index, string Key)? FindItem(ListNode list, string path)
    {
        var named = list
            .Items.Index()
            .Select(item => (item.Index, Name: ((item.Item as MapNode)?.Find("name")?.Value as ScalarNode)?.Text))
            .Where(item => item.Name is not null && Covers(item.Name, path))
            .ToList();
        if (named.Count > 0)
        {
            return named is [var only] ? (only.Index, only.Name!) : null;
        }

        var first = path.Split('.')[0];
        return
            int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var place)
            && place >= 1
            && place <= list.Items.Count
            ? (place - 1, first)
            : null;
    }

    private static InputException Nowhere(Node value, string walked, string key, string remedy) =>
        new(
            value.At,
            $"There is no {Wording.Quote(key)} in {(walked.Length == 0 ? "the scenario" : walked)}. {remedy}"
        );
}
