namespace SubcontractSim.Tables;

/// <summary>A choice that settles how a table is read, by its key in a scenario.</summary>
/// <param name="Argument">The placeholder for its value in help text.</param>
public sealed record TableOption(string Key, string Argument, string Description)
{
    public static IReadOnlyList<TableOption> All { get; } =
    [
        .. ColumnRole.All.Select(ForColumn),
        new("start-column", "HEADER", "The table's column of start times, if it has no durations"),
        new("end-column", "HEADER", "The table's column of end times"),
        new("sheet", "NAME", "The workbook's sheet"),
        new("decimal", "point|comma", "The table's decimal mark, if its numbers do not show it"),
        new("encoding", "NAME", "The table's code page, such as windows-1250"),
        new("totals", "skip|keep", "What to do with rows that look like totals"),
        new("incomplete", "skip|refuse", "What to do with rows that lack a duration or weight"),
    ];

    private static TableOption ForColumn(ColumnRole role) =>
        new(role.OptionKey, "HEADER", $"The table's column of {role.Name}s, by header or number");
}
