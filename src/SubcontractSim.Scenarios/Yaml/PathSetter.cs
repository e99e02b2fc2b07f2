using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Replaces the value at a dotted path, such as <c>population.types.rush.share</c>.</summary>
internal static class PathSetter
{
    private const string EmptyAdvice = "It is empty, so set it as a whole.";
    private static readonly string BiddingEnding = $".{AgentKeys.Bidding.Name}";
    private static readonly string ShadeEnding = $"{BiddingEnding}.{AgentKeys.Shade.Name}";

    /// <summary>A copy of the tree with the setting's value in place.</summary>
    /// <exception cref="InputException">The value is not valid YAML, or the path does not exist.</exception>
    public static MapNode Apply(MapNode root, Setting setting)
    {
        var at = new Location(setting.IsShorthand ? setting.GivenBy : $"{setting.GivenBy} {setting.Path}");
        var isTableOption = setting.IsShorthand && Paths.IsPrefix("agents", setting.Path);
        var hasTable = root.Find("agents")?.Value is ScalarNode or MapNode;
        if (isTableOption && !hasTable)
        {
            throw new InputException(
                at,
                "This option is for a table under 'agents', and there is none. "
                    + "For a 'sample', write it as a key beside the table's 'file:'."
            );
        }

        var value = YamlReader.Value(setting.Value, at);
        return Set(root, setting.Path, value);
    }

    /// <summary>
    /// A copy of the tree with the value in place. The path must exist, except that its last key, a map of terms, or a
    /// study and its axes may be created.
    /// </summary>
    /// <exception cref="InputException">The path does not exist. The error has the value's location.</exception>
    public static MapNode Set(MapNode root, string path, Node value)
    {
        var isShade = path.EndsWith(ShadeEnding, StringComparison.OrdinalIgnoreCase) && !Paths.IsPrefix("study", path);
        if (!isShade)
        {
            return SetInMap(root, "", path, value);
        }

        // A bidding map holds only the shade, so setting the shade replaces the whole bidding, even a word like learn.
        var bidding = new MapNode(value.At, [new Entry(AgentKeys.Shade.Name, value.At, value)]);
        return SetInMap(root, "", path[..path.LastIndexOf('.')], bidding);
    }

    /// <summary>
    /// Whether setting a path overwrites the value set at an earlier path, however the two paths are spelt.
    /// </summary>
    public static bool Overwrites(MapNode root, string path, string earlierPath)
    {
        var later = WithPositionForName(root, path);
        var earlier = WithPositionForName(root, earlierPath);
        if (Paths.IsPrefix(later, earlier))
        {
            return true;
        }

        var lastKey = Paths.LastKey(later);
        var parentWithDot = later[..^lastKey.Length];
        return KeysDisplacedBy(lastKey).Any(displaced => Paths.IsPrefix(parentWithDot + displaced, earlier));
    }

    // In the methods below, the node is at nodePath, and restOfPath leads from the node to the value's place.
    private static Node SetInNode(Node node, string nodePath, string restOfPath, Node value)
    {
        if (IsTablePath(nodePath) && AsTable(node) is { } table)
        {
            return SetInTable(table, nodePath, restOfPath, value);
        }

        if (node is MapNode map)
        {
            return SetInMap(map, nodePath, restOfPath, value);
        }

        if (node is ListNode list)
        {
            return SetInList(list, nodePath, restOfPath, value);
        }

        throw NoSuchKey(nodePath, restOfPath, value, "It is a single value, so set it as a whole.");
    }

    /// <summary>A table's bare name is short for <c>{ file: NAME }</c>.</summary>
    private static MapNode? AsTable(Node node) =>
        node switch
        {
            ScalarNode => new MapNode(node.At, [new Entry("file", node.At, node)]),
            MapNode map when map.Find("file") is not null => map,
            _ => null,
        };

    /// <summary>
    /// Sets a value in a table. The table's own keys hold single values, so a longer path or a map refers to a row.
    /// </summary>
    private static MapNode SetInTable(MapNode table, string nodePath, string restOfPath, Node value)
    {
        // A row's name may itself contain dots, so only the last key can be one of the row's.
        var lastDot = restOfPath.LastIndexOf('.');
        if (lastDot < 0 && value is not MapNode)
        {
            return SetInMap(table, nodePath, restOfPath, value);
        }

        var changes = ChildMap(table, Paths.ChangesKey, value.At);
        if (value is MapNode && !restOfPath.EndsWith(BiddingEnding, StringComparison.OrdinalIgnoreCase))
        {
            return table.With(Paths.ChangesKey, changes.With(restOfPath, value));
        }

        var rowName = restOfPath[..lastDot];
        var row = ChildMap(changes, rowName, value.At).With(Paths.LastKey(restOfPath), value);
        return table.With(Paths.ChangesKey, changes.With(rowName, row));
    }

    /// <summary>The map under a key, or an empty one if the key is absent.</summary>
    private static MapNode ChildMap(MapNode parent, string key, Location at) =>
        parent.Find(key)?.Value switch
        {
            null => new MapNode(at, []),
            MapNode child => child,
            var other => throw new InputException(other.At, $"{Wording.Quote(key)} must hold 'name: value' lines."),
        };

    private static MapNode SetInMap(MapNode map, string nodePath, string restOfPath, Node value)
    {
        // A key may itself contain dots, so the longest key that matches is taken.
        var matches = map.Entries.Where(entry => Paths.IsPrefix(entry.Key, restOfPath));
        if (matches.MaxBy(entry => entry.Key.Length) is { } match)
        {
            var child = SetInChild(match.Value, match.Key, nodePath, restOfPath, value);
            return map.With(match.Key, child);
        }

        var nextKey = Paths.FirstKey(restOfPath);
        var isLastKey = nextKey == restOfPath;
        var keysArePaths = Paths.AxisMaps.Contains(nodePath, StringComparer.OrdinalIgnoreCase);
        if (isLastKey || keysArePaths)
        {
            return AddKey(map, restOfPath, value);
        }

        var nextPath = Paths.Join(nodePath, nextKey);
        var leadsToAxes = Paths.AxisMaps.Any(axisMap => Paths.IsPrefix(nextPath, axisMap));
        if (leadsToAxes || TermKeys.Numbers.KeysByPath.GetValueOrDefault(nextPath)?.Shape is MapShape)
        {
            var emptyMap = new MapNode(value.At, []);
            var child = SetInChild(emptyMap, nextKey, nodePath, restOfPath, value);
            return map.With(nextKey, child);
        }

        throw NoSuchKey(nodePath, restOfPath, value, SuggestKey(map, nextKey));
    }

    private static ListNode SetInList(ListNode list, string nodePath, string restOfPath, Node value)
    {
        if (list.Items.Count == 0)
        {
            throw NoSuchKey(nodePath, restOfPath, value, EmptyAdvice);
        }

        if (ListItemMatch.Find(list, restOfPath) is not { } match)
        {
            var advice =
                $"It is a list: use a name that exactly one item has, or a position from 1 to {list.Items.Count}.";
            throw NoSuchKey(nodePath, restOfPath, value, advice);
        }

        var items = list.Items.ToArray();
        items[match.Index] = SetInChild(items[match.Index], match.Key, nodePath, restOfPath, value);
        return list with { Items = items };
    }

    /// <summary>What replaces the child under a key, given that the rest of the path starts with that key.</summary>
    private static Node SetInChild(Node child, string key, string nodePath, string restOfPath, Node value)
    {
        var pathEndsAtChild = restOfPath.Length == key.Length;
        if (pathEndsAtChild)
        {
            return value;
        }

        var pathAfterKey = restOfPath[(key.Length + 1)..];
        return SetInNode(child, Paths.Join(nodePath, key), pathAfterKey, value);
    }

    private static MapNode AddKey(MapNode map, string key, Node value) =>
        KeysDisplacedBy(key).Aggregate(map, (rest, displaced) => rest.Without(displaced)).With(key, value);

    /// <summary>A type has either a share or an amount of its own, so setting one removes the other.</summary>
    private static string[] KeysDisplacedBy(string key) =>
        key.ToUpperInvariant() switch
        {
            "SHARE" => ["count", "rate"],
            "COUNT" or "RATE" => ["share"],
            _ => [],
        };

    private static bool IsTablePath(string path) =>
        path.Equals("agents", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".sample", StringComparison.OrdinalIgnoreCase);

    /// <summary>Turns <c>agents.A.weight</c> into <c>agents.1.weight</c>, if A is the first agent.</summary>
    private static string WithPositionForName(MapNode root, string path)
    {
        if (path.Split('.', 2) is not [var listKey, var restOfPath])
        {
            return path;
        }

        if (root.Find(listKey)?.Value is not ListNode list || ListItemMatch.Find(list, restOfPath) is not { } match)
        {
            return path;
        }

        var afterItem = restOfPath[match.Key.Length..];
        return $"{listKey}.{match.Index + 1}{afterItem}";
    }

    private static string SuggestKey(MapNode map, string typedKey)
    {
        if (map.Entries.Count == 0)
        {
            return EmptyAdvice;
        }

        return Wording.Suggest(typedKey, [.. map.Keys]);
    }

    private static InputException NoSuchKey(string nodePath, string restOfPath, Node value, string advice)
    {
        var key = Paths.FirstKey(restOfPath);
        var place = nodePath.Length == 0 ? "the scenario" : nodePath;
        return new InputException(value.At, $"There is no {Wording.Quote(key)} in {place}. {advice}");
    }
}
