using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tables;
using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Reports.Plans;

/// <summary>A run as a list of work: the accepted orders as they start, then the refused ones as they came.</summary>
/// <param name="Rows">The index of each row's agent.</param>
internal sealed record Plan(IReadOnlyList<PlanColumn> Columns, IReadOnlyList<int> Rows)
{
    public static Plan Create(Run run, IEnumerable<PlanColumn> added, IEnumerable<CarriedColumn> carried)
    {
        List<PlanColumn> columns = [.. OwnColumns(run), .. added];
        var headers = columns.Select(column => TableUnits.Label(column.Name, column.Unit));
        var taken = columns.Select(column => column.Name).Concat(headers).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var column in carried)
        {
            var name = FreeName(column.Header, taken);
            taken.Add(name);

            // Drawn agents follow the table's, and have no cells.
            columns.Add(new PlanColumn(name, agent => column.Cells.ElementAtOrDefault(agent)));
        }

        return new Plan(columns, RunningOrder(run));
    }

    private static List<int> RunningOrder(Run run)
    {
        var accounts = run.Outcome.LastRound.Accounts;
        var agents = Enumerable.Range(0, accounts.Length);
        var accepted = agents
            .Where(agent => accounts[agent].IsServed)
            .OrderBy(agent => accounts[agent].Pieces[0].Start)
            .ThenBy(agent => accounts[agent].Pieces[0].Processor);
        return [.. accepted, .. agents.Where(agent => !accounts[agent].IsServed)];
    }

    private static IEnumerable<PlanColumn> OwnColumns(Run run)
    {
        var figures = AgentFigures.All.LedBy("name", "status", "processor", "setup_start", "start", "end");
        var accounts = run.Outcome.LastRound.Accounts;
        return PlanColumn.For(figures, run, agent =>
            new AgentResult(run.Draw.Agents[agent], accounts[agent]).AsServed()
        );
    }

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
