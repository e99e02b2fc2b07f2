using SubcontractSim.Input;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>What has changed at a path, in words.</summary>
internal sealed record Difference(string Path, string Text)
{
    public bool Overlaps(Difference other) => Paths.IsPrefix(Path, other.Path) || Paths.IsPrefix(other.Path, Path);
}

/// <summary>Says how two scenarios differ. Layout, comments and the spelling of a number are ignored.</summary>
internal sealed class ScenarioDiff(string[] ignoredPaths)
{
    private static readonly MapNode EmptyStudy = new(default, []);

    public IEnumerable<Difference> Compare(MapNode before, MapNode after) => CompareNodes(before, after, path: "");

    private IEnumerable<Difference> CompareNodes(Node? before, Node? after, string path)
    {
        if (ignoredPaths.Contains(path, StringComparer.OrdinalIgnoreCase))
        {
            return [];
        }

        // An absent study is the same as an empty one.
        var defaultNode = path == "study" ? EmptyStudy : null;
        return (before ?? defaultNode, after ?? defaultNode) switch
        {
            (MapNode was, MapNode now) => CompareMaps(was, now, path),
            (ListNode was, ListNode now) when was.Items.Count == now.Items.Count => CompareItems(was, now, path),
            (ScalarNode was, ScalarNode now) when HaveSameValue(was, now, path) => [],
            _ => [new(path, $"{path} was {Describe(before)} and is now {Describe(after)}")],
        };
    }

    private IEnumerable<Difference> CompareMaps(MapNode before, MapNode after, string path)
    {
        var orderMatters = path.Equals(Paths.Types, StringComparison.OrdinalIgnoreCase);
        if (orderMatters && !before.Keys.SequenceEqual(after.Keys))
        {
            return
            [
                new(path, $"{path} had {string.Join(", ", before.Keys)} and now has {string.Join(", ", after.Keys)}"),
            ];
        }

        var keys = before.Keys.Union(after.Keys, StringComparer.OrdinalIgnoreCase);
        return keys.SelectMany(CompareKey);

        IEnumerable<Difference> CompareKey(string key) =>
            CompareNodes(before.Find(key)?.Value, after.Find(key)?.Value, Paths.Join(path, key));
    }

    private IEnumerable<Difference> CompareItems(ListNode before, ListNode after, string path)
    {
        return Enumerable.Range(0, before.Items.Count).SelectMany(CompareItem);

        IEnumerable<Difference> CompareItem(int index) =>
            CompareNodes(before.Items[index], after.Items[index], Paths.Join(path, $"{index + 1}"));
    }

    private static bool HaveSameValue(ScalarNode before, ScalarNode after, string path) =>
        Spelling.Canonical(path, before.Text) == Spelling.Canonical(path, after.Text);

    private static string Describe(Node? node) => node is null ? "not given" : Wording.Quote(YamlWriter.Inline(node));
}
