namespace SubcontractSim.Tables;

/// <summary>A choice that settles how a table is read, by its key in a scenario.</summary>
/// <param name="Argument">What stands for its value in help.</param>
public sealed record TableOption(string Key, string Argument, string Description)
{
    public static IReadOnlyList<TableOption> All { get; } =
    [
        .. Role.All.Select(role => new TableOption(role.Key, "HEADER", $"The table's column of {role.Name}s")),
        new("sheet", "NAME", "The workbook's sheet"),
        new("decimal", "point|comma", "The table's decimal mark, if its numbers do not show it"),
        new("encoding", "NAME", "The table's code page, such as windows-1250"),
        new("totals", "skip|keep", "What to do with rows that look like totals"),
    ];
}
