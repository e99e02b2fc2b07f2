using SubcontractSim.Tables;
using static System.FormattableString;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Cli.Commands;

/// <summary>Says how a table was read, so that the user can check it.</summary>
internal static class TableSummaryText
{
    private const int LabelWidth = 11;

    public static IEnumerable<string> Lines(TableSummary table)
    {
        yield return "";
        yield return Line("Table", table.Source);
        if (table.Delimiter is { } delimiter)
        {
            yield return Line("Delimiter", Describe(delimiter));
        }

        yield return Line("Header", table.HeaderLine is { } line ? $"row {line}" : "none");
        yield return Line("Rows", $"{table.FirstLine} to {table.LastLine}, with {Count(table.AgentCount, "agent")}");
        foreach (var column in table.Columns)
        {
            yield return Line(char.ToUpperInvariant(column.Role[0]) + column.Role[1..], Describe(column));
        }

        if (table.Calendar is { } calendar)
        {
            yield return Line("Time 0", MarketCalendar.Format(calendar.Origin));
        }

        var hasArrivals = table.Columns.Any(column => column.Role == OrderField.Arrival.Name);
        foreach (var (index, agent) in table.FirstAgents.Index())
        {
            yield return Line($"Agent {index + 1}", Describe(agent, hasArrivals));
        }
    }

    private static string Line(string label, string value) => label.PadRight(LabelWidth) + value;

    private static string Describe(char delimiter) =>
        delimiter switch
        {
            ',' => "comma",
            ';' => "semicolon",
            '\t' => "tab",
            ' ' => "spaces",
            _ => $"'{delimiter}'",
        };

    private static string Describe(TableColumn column) =>
        column switch
        {
            { Number: null } => "no column",
            { Header: null } => $"column {column.Number}",
            _ => $"column {column.Number}, {Quote(column.Header.ReplaceLineEndings(" "))}",
        };

    private static string Describe(TableAgent agent, bool hasArrivals)
    {
        var name = agent.Name is null ? "" : $"{Quote(agent.Name.ReplaceLineEndings(" "))}, ";
        var type = agent.Type is null ? "" : $", type {Quote(agent.Type.ReplaceLineEndings(" "))}";
        var arrival = hasArrivals ? Invariant($", arrival {agent.Order.Arrival}") : "";
        var estimate = agent.Order.HasWrongEstimate ? Invariant($", estimate {agent.Order.Estimate}") : "";
        return Invariant(
            $"{name}duration {agent.Order.Duration}{estimate}, weight {agent.Order.Weight}{arrival}{type}"
        );
    }
}
