using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Tables;

/// <summary>How a table was read, for the user to check.</summary>
/// <param name="Source">The file's name, with the sheet of a workbook.</param>
/// <param name="Delimiter">Null for a workbook or a single column. A space stands for runs of them.</param>
/// <param name="HeaderLine">Null if the table has no header.</param>
/// <param name="FirstLine">The row of the first agent.</param>
/// <param name="LastLine">The row of the last agent.</param>
/// <param name="Calendar">Null unless the arrivals are moments.</param>
public sealed record TableSummary(
    string Source,
    char? Delimiter,
    int? HeaderLine,
    int FirstLine,
    int LastLine,
    int AgentCount,
    IReadOnlyList<TableColumn> Columns,
    IReadOnlyList<TableAgent> FirstAgents,
    TableUnits Units,
    MarketCalendar? Calendar,
    CarriedPart Carried
);

/// <summary>The column that plays a role.</summary>
/// <param name="Number">Its place from 1. Null if no column plays the role.</param>
public sealed record TableColumn(string Role, int? Number, string? Header);
