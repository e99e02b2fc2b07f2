using SubcontractSim.Market;

namespace SubcontractSim.Tables;

/// <summary>One agent of a table, with its values checked.</summary>
/// <param name="Name">Null if the table gives none.</param>
/// <param name="Type">Null if the table gives none.</param>
public readonly record struct TableAgent(string? Name, string? Type, Order Order);
