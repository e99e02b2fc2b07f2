using System.Globalization;
using SubcontractSim.Scenarios.Input;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Replaces the value at a dotted path, such as <c>population.types.rush.share</c>.</summary>
internal static class Paths
{
    public static MapNode Apply(MapNode root, Setting setting) =>
        Set(root, setting.Path, YamlReader.Value(setting.Value, new Location(setting.Flag ?? $"--set {setting.Path}")));

    /// <summary>A copy of the tree with the value in place. Only the last key may be new.</summary>
    /// <exception cref="InputException">The path leads nowhere. The error has the value's location.</exception>
    public static MapNode Set(MapNode root, string path, Node value)
    {
        var needsStudy = Covers("study", path) && root.Find("study") is null;
        return (MapNode)Replace(needsStudy ? root.With("study", new MapNode(value.At, [])) : root, "", path, value);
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
            MapNode map when first == path => WithoutAlternative(map, path).With(path, value),
            MapNode map => throw Nowhere(
                value,
                walked,
                first,
                Wording.Suggest(first, [.. map.Entries.Select(entry => entry.Key)])
            ),
            ListNode list when FindItem(list, path) is var (index, key) => list with
            {
                Items = [.. list.Items.Select((item, i) => i == index ? Descend(item, key) : item)],
            },
            ListNode list => throw Nowhere(
                value,
                walked,
                first,
                $"It is a list: use a name that one item has, or a position from 1 to {list.Items.Count}."
            ),
            _ => throw Nowhere(value, walked, first, "It is a single value, so set it as a whole."),
        };
    }

    // A type has a share or a count, so giving one takes the other away.
    private static MapNode WithoutAlternative(MapNode map, string key) =>
        key.ToUpperInvariant() switch
        {
            "SHARE" => map.Without("count"),
            "COUNT" => map.Without("share"),
            _ => map,
        };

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
