using SubcontractSim.Market.Pricing;
using SubcontractSim.Reports.Data;
using SubcontractSim.Studies;
using SubcontractSim.Tables;
using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Reports.Plans;

/// <summary>A run as a list of work: the accepted orders as they start, then the refused ones as they came.</summary>
/// <param name="Rows">The index of each row's agent.</param>
internal sealed record Plan(IReadOnlyList<PlanColumn> Columns, IReadOnlyList<int> Rows)
{
    public static Plan Create(Run run, IEnumerable<PlanColumn> added, IEnumerable<CarriedColumn> carried)
    {
        List<PlanColumn> columns = [.. OwnColumns(run), .. BiddingColumns(run), .. added];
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
        var settlements = run.Outcome.Settlements;
        var agents = Enumerable.Range(0, run.Draw.Agents.Length);
        var accepted = agents
            .Where(agent => settlements[agent].IsServed)
            .OrderBy(agent => settlements[agent].Piece!.Value.Start)
            .ThenBy(agent => settlements[agent].Piece!.Value.Processor);
        return [.. accepted, .. agents.Where(agent => !settlements[agent].IsServed)];
    }

    private static PlanColumn[] OwnColumns(Run run)
    {
        var settlements = run.Outcome.Settlements;
        var units = run.Draw.Scenario.Units;
        return
        [
            AgentColumn(run, "name"),
            new("status", agent => settlements[agent].IsServed ? "accepted" : "refused"),
            PieceColumn(run, "processor"),
            PieceColumn(run, "start", units.Time),
            PieceColumn(run, "end", units.Time),
            AgentColumn(run, "type"),
            AgentColumn(run, "duration", units.Time),
            AgentColumn(run, "weight", units.Weight),
            AgentColumn(run, "speedup", units.Time),
            AgentColumn(run, "completion", units.Time),
            AgentColumn(run, "payment", units.Money),
        ];
    }

    private static IEnumerable<PlanColumn> BiddingColumns(Run run)
    {
        if (run.Draw.IsPlain)
        {
            yield break;
        }

        var units = run.Draw.Scenario.Units;
        yield return AgentColumn(run, "bid", units.Weight);
        yield return AgentColumn(run, "surplus", units.Money);
        if (run.Draw.Scenario.Terms.Pricing is Pivotal)
        {
            yield return AgentColumn(run, "payment_is_estimate");
        }
    }

    // An agent can have a piece that is too short to count as service.
    private static PlanColumn PieceColumn(Run run, string name, string? unit = null)
    {
        var column = AgentColumn(run, name, unit);
        return column with { Value = agent => run.Outcome.Settlements[agent].IsServed ? column.Value(agent) : null };
    }

    private static PlanColumn AgentColumn(Run run, string name, string? unit = null)
    {
        var column = RunColumns.ForAgent.Single(column => column.Name == name);
        var settlements = run.Outcome.Settlements;
        return new PlanColumn(name, agent => column.Value((run.Draw.Agents[agent], settlements[agent])), unit);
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
