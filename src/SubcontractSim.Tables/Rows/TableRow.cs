using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Rows;

/// <summary>The line and the text of a row that is not empty. Each <see cref="NumberColumn"/> has its number.</summary>
internal readonly record struct TableRow(int Line, string? Name, string? Type);
