using SubcontractSim.Input;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Says how two scenarios differ. Layout, comments and the spelling of a number are no difference.</summary>
internal static class Changes
{
    // The keys under these are the user's own names. Their case and order shape the draws and the grid.
    private static readonly string[] Ordered = ["population.types", .. Paths.Axes];

    public static IEnumerable<string> Between(Node? before, Node? after, string[] ignored, string path = "")
    {
        if (ignored.Contains(path, StringComparer.OrdinalIgnoreCase))
        {
            return [];
        }

        // A study that states nothing is the same as none.
        var absent = path == "study" ? new MapNode(default, []) : null;
        return (before ?? absent, after ?? absent) switch
        {
            (MapNode was, MapNode now)
                when Ordered.Contains(path, StringComparer.OrdinalIgnoreCase) && !Keys(was).SequenceEqual(Keys(now)) =>
            [
                $"{path} had {string.Join(", ", Keys(was))} and now has {string.Join(", ", Keys(now))}",
            ],
            (MapNode was, MapNode now) => Keys(was)
                .Union(Keys(now), StringComparer.OrdinalIgnoreCase)
                .SelectMany(key => Between(was.Find(key)?.Value, now.Find(key)?.Value, ignored, Paths.Join(path, key))),
            (ListNode was, ListNode now) when was.Items.Count == now.Items.Count => was
                .Items.Index()
                .SelectMany(item =>
                    Between(item.Item, now.Items[item.Index], ignored, Paths.Join(path, $"{item.Index + 1}"))
                ),
            (ScalarNode was, ScalarNode now)
                when Numeral.Canonical(path, was.Text) == Numeral.Canonical(path, now.Text) => [],
            _ => [$"{path} was {Show(before)} and is now {Show(after)}"],
        };
    }

    private static IEnumerable<string> Keys(MapNode map) => map.Entries.Select(entry => entry.Key);

    private static string Show(Node? node) => node is null ? "not given" : Wording.Quote(YamlWriter.Inline(node));
}
