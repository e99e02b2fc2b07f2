using SubcontractSim.Input;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Runs;

/// <summary>The tables that show a run, or a comparison of runs.</summary>
internal static class RunTables
{
    private const int MaxTypes = 30;

    /// <summary>All the types, or if there are too many, those that pay most and a note that says so.</summary>
    public static (IReadOnlyList<TypeTotals> Types, string? Note) ShownTypes(Run run, IFrontEndWording wording)
    {
        if (run.Types.Count <= MaxTypes)
        {
            return (run.Types, null);
        }

        var note =
            $"These are the {MaxTypes} types of {Count(run.Types.Count)} that pay most. "
            + $"{wording.Word(Remedy.JsonOutput)} gives all.";
        return ([.. run.Types.OrderByDescending(type => type.Payment).Take(MaxTypes)], note);
    }

    public static Table Types(Run run, Medium medium)
    {
        var (types, note) = ShownTypes(run, medium.Wording);
        var warmUp =
            run.Scenario.Terms.WarmUp > 0 ? "The means leave out the agents that arrive in the warm-up." : null;
        return Table.OfFigures(types, TypeFigures.All, run, medium, Prose.Sentences(note, warmUp));
    }

    /// <summary>All the agents, or if there are too many, those that pay most.</summary>
    public static Table Agents(Run run, Medium medium)
    {
        var rows = run.Agents;
        string? note = null;
        if (run.Draw.Agents.Length > medium.MaxAgents)
        {
            rows = [.. TopPayers(rows, medium.MaxAgents)];
            note =
                $"These are the {Count(rows.Count(), "served agent")} with the greatest payments. "
                + $"{medium.Wording.Word(Remedy.CsvOutput)} gives all {Count(run.Draw.Agents.Length)}.";
        }

        if (run.Outcome.History is { ReportedRounds: > 1 } history)
        {
            var rounds = RoundsStory.ReportedRounds(history);
            note = $"{note} The figures by type and by agent are means over {rounds}.".TrimStart();
        }

        return Table.OfFigures(rows.Select(row => row.AsServed()), AgentFigures.All, run, medium, note);
    }

    /// <summary>The served agents that pay most, in that order. A tie goes to the earlier one.</summary>
    public static IEnumerable<AgentResult> TopPayers(IEnumerable<AgentResult> rows, int count)
    {
        // Sorting would copy every row of a large market.
        var leastFirst = new PriorityQueue<AgentResult, (double Payment, int NegatedPlace)>();
        foreach (var (place, row) in rows.Index())
        {
            if (!row.Account.IsServed)
            {
                continue;
            }

            var rank = (row.Account.Payment, -place);
            if (leastFirst.Count < count)
            {
                leastFirst.Enqueue(row, rank);
            }
            else
            {
                leastFirst.EnqueueDequeue(row, rank);
            }
        }

        return leastFirst.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element);
    }

    /// <summary>A row for each type, and a column for each policy.</summary>
    public static Table PaymentsByPolicy(IReadOnlyList<Run> runs, IFrontEndWording wording)
    {
        // The runs share a draw, so each has the same types in the same order.
        var types = runs[0].Types;
        List<(string Header, Func<int, string> Cell)> columns = [("Type", typeIndex => types[typeIndex].Type)];
        foreach (var run in runs)
        {
            columns.Add((run.Policy.Name, typeIndex => TypeFigures.Payment.Text(run.Types[typeIndex])));
        }

        var typeIndexes = Enumerable.Range(0, Math.Min(MaxTypes, types.Count));
        var note =
            types.Count > MaxTypes
                ? $"These are the first {MaxTypes} types. {wording.Word(Remedy.JsonOutput)} gives all."
                : null;
        return Table.Create(typeIndexes, textColumns: 1, note, columns);
    }
}
