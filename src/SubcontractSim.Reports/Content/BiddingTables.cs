using SubcontractSim.Market;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Tables;
using static SubcontractSim.Input.Wording;
using static SubcontractSim.Reports.Content.ReportedFigures;

namespace SubcontractSim.Reports.Content;

/// <summary>What takes the place of <see cref="RunTables"/> when a run involves bidding.</summary>
internal static class BiddingTables
{
    public static Table Types(Run run, IFrontEndWording wording)
    {
        var (types, note) = RunTables.ShownTypes(run, wording);
        var estimated = run.ReportedAgents()
            .Where(row => row.Settlement.IsEstimate)
            .Select(row => row.Agent.Type)
            .ToHashSet();
        return Table.Create(
            types,
            textColumns: 1,
            note,
            ("Type", type => type.Type),
            ("Agents", type => Count(type.Agents)),
            ("Served", type => ServedText(type.Served)),
            ("Mean bid", type => Rounded.Number(type.MeanBid)),
            ("Mean speedup", type => Rounded.Number(type.MeanSpeedup)),
            ("Payment", type => Marked(Rounded.Number(type.Payment), estimated.Contains(type.Type))),
            ("Surplus", type => Marked(Rounded.Number(type.Surplus), estimated.Contains(type.Type)))
        );
    }

    /// <summary>All the agents in arrival order, or if there are too many, those that pay most.</summary>
    public static Table Agents(Run run, int maxRows, TableUnits units, IFrontEndWording wording)
    {
        var rows = run.ReportedAgents();
        var notes = new List<string>();
        if (run.Draw.Agents.Count > maxRows)
        {
            var topPayers = RunTables.TopPayers(rows, maxRows).ToList();
            rows = topPayers;
            notes.Add(RunTables.TopPayersNote(run, topPayers.Count, wording));
        }

        if (run.History is { ReportedRounds: > 1 } history)
        {
            notes.Add($"The figures by type and by agent are means over {BiddingStory.ReportedRounds(history)}.");
        }

        return Table.Create(
            rows,
            textColumns: 2,
            notes.Count == 0 ? null : string.Join(' ', notes),
            ("Agent", row => row.Agent.Name),
            ("Type", row => row.Agent.Type),
            (TableUnits.Label("Duration", units.Time), row => Rounded.Number(row.Agent.Job.Duration)),
            (TableUnits.Label("Weight", units.Weight), row => Rounded.Number(row.Agent.Job.Weight)),
            (TableUnits.Label("Bid", units.Weight), row => Rounded.Number(row.Settlement.Bid)),
            (TableUnits.Label("Speedup", units.Time), row => Rounded.Number(row.Settlement.Speedup)),
            (TableUnits.Label("Payment", units.Money), row => Money(row.Settlement.Payment, row.Settlement)),
            (TableUnits.Label("Surplus", units.Money), row => Money(row.Settlement.Surplus, row.Settlement))
        );
    }

    public static Table Policies(IReadOnlyList<Run> runs)
    {
        var bestPayoff = RunStory.Best(runs).Payoff;
        var trueOptimum = Run.TrueOptimumAmong(runs);
        return Table.Create(
            runs,
            textColumns: 2,
            note: null,
            ("Policy", run => run.Policy.Name),
            ("Status", run => RunStory.StatusText(run)),
            ("Payoff", run => run.PayoffText()),
            ("Of greatest", run => Rounded.Percent(run.ShareOf(bestPayoff))),
            ("Savings", run => Rounded.Payoff(run.Savings)),
            ("Efficiency", run => Rounded.Percent(run.EfficiencyGiven(trueOptimum))),
            ("Served", run => ServedText(run.Served))
        );
    }

    private static string Money(double amount, Settlement settlement) =>
        Marked(Rounded.Number(amount), settlement.IsEstimate);
}
