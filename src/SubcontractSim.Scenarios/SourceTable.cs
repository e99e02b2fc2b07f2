using SubcontractSim.Input;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios;

/// <summary>The table that a scenario's listed agents came from, and how it was read.</summary>
internal sealed record SourceTable(InputFile File, TableOptions Options, TableSummary Summary);
