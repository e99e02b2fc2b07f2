namespace SubcontractSim.Reports.Text;

internal static class Thinning
{
    /// <summary>At most <paramref name="maxCount"/> items, evenly spaced, with the first and the last.</summary>
    public static IReadOnlyList<T> Thin<T>(this IReadOnlyList<T> items, int maxCount)
    {
        if (items.Count <= maxCount)
        {
            return items;
        }

        var kept = new List<T>(maxCount);
        for (var i = 0; i < maxCount; i++)
        {
            var position = (double)i * (items.Count - 1) / (maxCount - 1);
            kept.Add(items[(int)Math.Round(position)]);
        }

        return kept;
    }

    /// <summary>Evenly spaced positions, of which the nearest gives way to the required one.</summary>
    public static IEnumerable<int> PositionsThrough(int required, int itemCount, int maxCount)
    {
        if (maxCount == 1)
        {
            return [required];
        }

        var positions = Enumerable.Range(0, itemCount).ToList().Thin(maxCount);
        var nearest = positions.MinBy(position => Math.Abs(position - required));
        return positions.Select(position => position == nearest ? required : position);
    }

    /// <summary>The first and the last position of each run of equal neighbours.</summary>
    public static IEnumerable<(int First, int Last)> RunsOfEquals(IReadOnlyList<string> items)
    {
        var first = 0;
        for (var next = 1; next <= items.Count; next++)
        {
            if (next == items.Count || items[next] != items[first])
            {
                yield return (first, next - 1);
                first = next;
            }
        }
    }
}
