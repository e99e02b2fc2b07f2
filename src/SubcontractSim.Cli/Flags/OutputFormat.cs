namespace SubcontractSim.Cli.Flags;

/// <summary>The values of <c>--format</c>.</summary>
internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}
