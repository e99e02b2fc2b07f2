namespace SubcontractSim.Reports.Data;

/// <summary>
/// A named value of a row, for CSV and JSON alike: text, a number, a truth value, or null if undefined.
/// </summary>
internal sealed record Column<TRow>(string Name, Func<TRow, object?> Value);
