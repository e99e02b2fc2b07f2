using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Tables;
using static SubcontractSim.Reports.Content.ReportedFigures;

namespace SubcontractSim.Reports.Content;

/// <summary>What takes the place of <see cref="RunTables"/> when a run involves bidding.</summary>
internal static class BiddingTables
{
    /// <summary>The columns of the table of types that follow the counts.</summary>
    public static (string Header, Func<TypeTotals, string> Cell)[] TypeFigures(Run run)
    {
        var estimated = run.ReportedAgents()
            .Where(row => row.Settlement.IsEstimate)
            .Select(row => row.Agent.Type)
            .ToHashSet();
        return
        [
            ("Mean bid", type => Rounded.Number(type.MeanBid)),
            ("Mean speedup", type => Rounded.Number(type.MeanSpeedup)),
            ("Payment", type => Marked(Rounded.Number(type.Payment), estimated.Contains(type.Type))),
            ("Surplus", type => Marked(Rounded.Number(type.Surplus), estimated.Contains(type.Type))),
        ];
    }

    public static Table Agents(Run run, int maxRows, TableUnits units, IFrontEndWording wording)
    {
        var (rows, note) = RunTables.ShownAgents(run, maxRows, wording);
        if (run.History is { ReportedRounds: > 1 } history)
        {
            var rounds = BiddingStory.ReportedRounds(history);
            note = $"{note} The figures by type and by agent are means over {rounds}.".TrimStart();
        }

        return Table.Create(
            rows,
            textColumns: 2,
            note,
            ("Agent", row => row.Agent.Name),
            ("Type", row => row.Agent.Type),
            (TableUnits.Label("Duration", units.Time), row => Rounded.Number(row.Agent.Order.Duration)),
            (TableUnits.Label("Weight", units.Weight), row => Rounded.Number(row.Agent.Order.Weight)),
            (TableUnits.Label("Bid", units.Weight), row => Rounded.Number(row.Settlement.Bid)),
            (TableUnits.Label("Speedup", units.Time), row => Rounded.Number(row.Settlement.Speedup)),
            (TableUnits.Label("Payment", units.Money), row => MoneyText(row.Settlement.Payment, row.Settlement)),
            (TableUnits.Label("Surplus", units.Money), row => MoneyText(row.Settlement.Surplus, row.Settlement))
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
            ("Status", RunStory.StatusText),
            ("Payoff", run => run.PayoffText()),
            ("Of greatest", run => Rounded.Percent(run.ShareOf(bestPayoff))),
            ("Savings", run => Rounded.Payoff(run.Savings)),
            ("Efficiency", run => Rounded.Percent(run.EfficiencyGiven(trueOptimum))),
            ("Served", run => ServedText(run.Served))
        );
    }
}
