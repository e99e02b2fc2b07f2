namespace SubcontractSim.Tables.Carrying;

/// <summary>
/// What the first reading of a table found, so that carrying its other columns parses no value again.
/// </summary>
/// <param name="UsedColumns">The columns that hold the agents' own values, counted from 0.</param>
/// <param name="AgentRows">Each agent's place among the rows of data, which include totals and incomplete rows.</param>
/// <param name="DecimalMark">The mark that the table's durations and weights have, if it is known.</param>
public sealed record CarriedPart(IReadOnlyList<int> UsedColumns, IReadOnlyList<int> AgentRows, char? DecimalMark);
