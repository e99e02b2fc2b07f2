namespace SubcontractSim.Scenarios.Yaml;

/// <summary>The list item that the start of a path refers to.</summary>
/// <param name="Index">The item's index, from 0.</param>
/// <param name="Key">What stands for the item in the path: its name, or its position from 1.</param>
internal sealed record ListItemMatch(int Index, string Key)
{
    /// <summary>A name is tried before a position.</summary>
    /// <returns>Null if no item matches, or if several names do.</returns>
    public static ListItemMatch? Find(ListNode list, string path)
    {
        var matches = FindByName(list, path);
        return matches.Count switch
        {
            0 => FindByPosition(list, path),
            1 => matches[0],
            _ => null,
        };
    }

    private static List<ListItemMatch> FindByName(ListNode list, string path)
    {
        var matches = new List<ListItemMatch>();
        foreach (var (index, item) in list.Items.Index())
        {
            if (item is MapNode map && map.Find("name")?.Value is ScalarNode name && Paths.IsPrefix(name.Text, path))
            {
                matches.Add(new ListItemMatch(index, name.Text));
            }
        }

        return matches;
    }

    private static ListItemMatch? FindByPosition(ListNode list, string path)
    {
        var key = Paths.FirstKey(path);
        return Paths.IndexAtPosition(key, list.Items.Count) is { } index ? new ListItemMatch(index, key) : null;
    }
}
