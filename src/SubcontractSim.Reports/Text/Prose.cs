namespace SubcontractSim.Reports.Text;

internal static class Prose
{
    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";
}
