using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tables;
using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Reports.Plans;

/// <summary>A run as a list of work: the pieces as they start, then the refused orders as they came.</summary>
/// <param name="Columns">Each gives the cell of the row with an index.</param>
internal sealed record Plan(IReadOnlyList<PlanColumn> Columns, int RowCount)
{
    private static readonly string[] ClockColumns = ["arrival", "setup_start", "start", "end", "completion"];

    public IEnumerable<int> Rows => Enumerable.Range(0, RowCount);

    /// <param name="added">Each gives the cell of the agent with an index.</param>
    /// <param name="carriedValue">What the file holds of an agent's cell in a carried column.</param>
    public static Plan Create(
        Run run,
        IEnumerable<PlanColumn> added,
        IEnumerable<CarriedColumn> carried,
        Func<CarriedColumn, int, object?> carriedValue
    )
    {
        var rows = PlanRow.InRunningOrder(run.Outcome.LastRound.Accounts);
        List<PlanColumn> columns =
        [
            .. OwnColumns(run, rows).Select(column => WithMoments(column, run.Scenario.Calendar)),
            .. added.Select(column => column with { Value = row => column.Value(rows[row].Agent) }),
        ];
        var headers = columns.Select(column => TableUnits.Label(column.Name, column.Unit));
        var taken = columns.Select(column => column.Name).Concat(headers).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var column in carried)
        {
            var name = FreeName(column.Header, taken);
            taken.Add(name);
            columns.Add(new PlanColumn(name, row => CellOf(column, rows[row].Agent)));
        }

        return new Plan(columns, rows.Length);

        // Drawn agents follow the table's, and have no cells.
        object? CellOf(CarriedColumn column, int agent) => agent < column.Count ? carriedValue(column, agent) : null;
    }

    private static IEnumerable<PlanColumn> OwnColumns(Run run, PlanRow[] rows)
    {
        var figures = AgentFigures.All.LedBy("name", "status", "processor", "setup_start", "start", "end");
        var accounts = run.Outcome.LastRound.Accounts;
        (int Index, AgentResult Result) last = (-1, default);
        return PlanColumn.For(figures, run, ResultAt);

        // A row's cells are read one after another, by one thread at a time, so they share its result.
        AgentResult ResultAt(int index)
        {
            if (last.Index != index)
            {
                last = (index, ResultOf(rows[index]));
            }

            return last.Result;
        }

        AgentResult ResultOf(PlanRow row) =>
            new AgentResult(run.Draw.Agents[row.Agent], row.PartOf(accounts[row.Agent])).AsServed();
    }

    private static PlanColumn WithMoments(PlanColumn column, MarketCalendar? calendar)
    {
        if (calendar is null || !ClockColumns.Contains(column.Name))
        {
            return column;
        }

        return new PlanColumn(column.Name, row => AsMoment(column.Value(row), calendar), calendar.IsUtc ? "UTC" : null)
        {
            HoldsMoments = true,
        };
    }

    /// <summary>A time that no calendar holds stays a number.</summary>
    private static object? AsMoment(object? value, MarketCalendar calendar) =>
        value is double time && calendar.MomentAt(time) is { } moment ? moment : value;

    private static string FreeName(string header, HashSet<string> taken)
    {
        var name = header;
        for (var attempt = 1; taken.Contains(name); attempt++)
        {
            name = attempt == 1 ? $"{header} (input)" : $"{header} (input {attempt})";
        }

        return name;
    }
}
