namespace SubcontractSim.Reports.Content;

internal static class Thinning
{
    /// <summary>At most so many items, evenly spaced, with the first and the last.</summary>
    public static IReadOnlyList<T> Thin<T>(this IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            :
            [
                .. Enumerable
                    .Range(0, most)
                    .Select(i => items[(int)Math.Round((double)i * (items.Count - 1) / (most - 1))]),
            ];
}
