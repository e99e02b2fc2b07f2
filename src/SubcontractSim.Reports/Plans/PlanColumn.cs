namespace SubcontractSim.Reports.Plans;

/// <summary>A column of a plan.</summary>
/// <param name="Value">
/// The cell of the agent with this index in arrival order: text, a number, a truth value, a carried cell or null.
/// </param>
/// <param name="Unit">Follows the name in a workbook's header.</param>
public sealed record PlanColumn(string Name, Func<int, object?> Value, string? Unit = null);
