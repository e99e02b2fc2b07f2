using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The tables that show a run, or a comparison of runs.</summary>
internal static class RunTables
{
    private const int MaxTypes = 30;

    private static readonly (string Header, Func<TypeTotals, string> Cell)[] PlainTypeFigures =
    [
        ("Mean speedup", type => Rounded.Number(type.MeanSpeedup)),
        ("Payment", type => Rounded.Number(type.Payment)),
    ];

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

    public static Table Types(Run run, IFrontEndWording wording)
    {
        var (types, note) = ShownTypes(run, wording);
        return Table.Create(
            types,
            textColumns: 1,
            note,
            [
                ("Type", type => type.Type),
                ("Agents", type => Count(type.Agents)),
                ("Served", type => ReportedFigures.ServedText(type.Served)),
                .. run.InvolvesBidding() ? BiddingTables.TypeFigures(run) : PlainTypeFigures,
            ]
        );
    }

    public static Table Agents(Run run, int maxRows, IFrontEndWording wording) =>
        AgentTable(run, maxRows, wording, AgentColumns.Brief);

    /// <summary>The table of <see cref="Agents"/> for a page, which has room for the pieces and the units.</summary>
    public static Table AgentsInDetail(Run run, int maxRows, IFrontEndWording wording) =>
        AgentTable(run, maxRows, wording, AgentColumns.InDetail(run.Draw.Scenario));

    public static IEnumerable<(Agent Agent, Settlement Settlement)> TopPayers(
        IEnumerable<(Agent Agent, Settlement Settlement)> rows,
        int count
    ) => rows.Where(row => row.Settlement.IsServed).OrderByDescending(row => row.Settlement.Payment).Take(count);

    /// <summary>All the agents, or if there are too many, those that pay most and a note that says so.</summary>
    public static (IEnumerable<(Agent Agent, Settlement Settlement)> Rows, string? Note) ShownAgents(
        Run run,
        int maxRows,
        IFrontEndWording wording
    )
    {
        if (run.Draw.Agents.Length <= maxRows)
        {
            return (run.ReportedAgents(), null);
        }

        var topPayers = TopPayers(run.ReportedAgents(), maxRows).ToList();
        var note =
            $"These are the {Count(topPayers.Count, "served agent")} with the greatest payments. "
            + $"{wording.Word(Remedy.CsvOutput)} gives all {Count(run.Draw.Agents.Length)}.";
        return (topPayers, note);
    }

    public static Table Policies(IReadOnlyList<Run> runs)
    {
        if (runs[0].InvolvesBidding())
        {
            return BiddingTables.Policies(runs);
        }

        var bestPayoff = RunStory.Best(runs).Payoff;
        var shareHeader = Run.OptimumAmong(runs) is null ? "Of best found" : "Of optimum";
        return Table.Create(
            runs,
            textColumns: 3,
            note: null,
            ("Policy", run => run.Policy.Name),
            ("Method", run => run.Solution.Method),
            ("Status", RunStory.StatusText),
            ("Payoff", run => Rounded.Payoff(run.Payoff)),
            (shareHeader, run => Rounded.Percent(run.ShareOf(bestPayoff))),
            ("Served", run => ReportedFigures.ServedText(run.Served))
        );
    }

    /// <summary>A row for each type, and a column for each policy.</summary>
    public static Table PaymentsByPolicy(IReadOnlyList<Run> runs, IFrontEndWording wording)
    {
        // The runs share a draw, so each has the same types in the same order.
        var types = runs[0].Types;
        List<(string Header, Func<int, string> Cell)> columns = [("Type", typeIndex => types[typeIndex].Type)];
        foreach (var run in runs)
        {
            columns.Add((run.Policy.Name, typeIndex => Payment(run, typeIndex)));
        }

        var typeIndexes = Enumerable.Range(0, Math.Min(MaxTypes, types.Count));
        var note =
            types.Count > MaxTypes
                ? $"These are the first {MaxTypes} types. {wording.Word(Remedy.JsonOutput)} gives all."
                : null;
        return Table.Create(typeIndexes, textColumns: 1, note, columns);

        static string Payment(Run run, int typeIndex) =>
            ReportedFigures.Marked(Rounded.Number(run.Types[typeIndex].Payment), run.HasEstimatedPayments);
    }

    private static Table AgentTable(Run run, int maxRows, IFrontEndWording wording, AgentColumns shared)
    {
        if (run.InvolvesBidding())
        {
            return BiddingTables.Agents(run, maxRows, shared.Units, wording);
        }

        var (rows, note) = ShownAgents(run, maxRows, wording);
        var columns = shared.Create<(Agent Agent, Settlement Settlement)>(
            row => row.Agent,
            row => row.Settlement,
            amount => Rounded.Number(amount)
        );
        return Table.Create(rows, textColumns: 2, note, columns);
    }
}
