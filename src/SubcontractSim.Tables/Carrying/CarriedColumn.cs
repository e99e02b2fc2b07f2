namespace SubcontractSim.Tables.Carrying;

/// <summary>A column that the schedule does not depend on, such as the customer or the due date.</summary>
/// <param name="Cells">One for each agent of the table, in order. An empty cell is null.</param>
public sealed record CarriedColumn(string Header, IReadOnlyList<CarriedCell?> Cells);

/// <param name="Text">The cell as a text file should hold it.</param>
/// <param name="Value">A double, DateTime, TimeSpan or bool. Null if the cell is text.</param>
/// <param name="NumberFormat">How a spreadsheet shows the number, such as 0.00. Null for the general format.</param>
public sealed record CarriedCell(string Text, object? Value = null, string? NumberFormat = null);
