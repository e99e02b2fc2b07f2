namespace SubcontractSim.Benchmarks;

/// <summary>Prints results row by row, ready for docs/performance.md.</summary>
internal static class MarkdownTable
{
    public static void PrintHeader(params string[] cells)
    {
        Console.WriteLine();
        PrintRow([.. cells]);
        Console.WriteLine("|" + string.Concat(Enumerable.Repeat("---|", cells.Length)));
    }

    public static void PrintRow(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
