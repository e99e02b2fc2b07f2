using SubcontractSim.Market;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Data;

/// <summary>
/// The fields of a run and of a comparison. Their names are a contract: add to them, and change none.
/// </summary>
internal static class RunColumns
{
    private const int FormatVersion = 1;

    public static readonly Column<Run>[] ForRun =
    [
        new("format", _ => FormatVersion),
        new("scenario", run => run.Draw.Scenario.Name),
        new("seed", run => run.Draw.Scenario.Seed),
        new("replication", run => run.Draw.Replication),
        new("processors", run => run.Draw.Scenario.Terms.Processors),
        new("policy", run => run.Policy.Name),
        new("method", run => run.Solution.Method),
        new("antithetical", run => run.IsAntithetical),
        new("status", run => run.Status.ToWord()),
        new("payoff", run => run.Payoff),
        new("upper_bound", run => run.UpperBound),
        new("gap", run => run.Gap),
        new("served", run => run.Served),
    ];

    public static readonly Column<TypeTotals>[] ForType =
    [
        new("type", totals => totals.Type),
        new("agents", totals => totals.Agents),
        new("served", totals => totals.Served),
        new("mean_speedup", totals => totals.MeanSpeedup),
        new("payment", totals => totals.Payment),
        new("surplus", totals => totals.Surplus),
        new("mean_bid", totals => totals.MeanBid),
    ];

    public static readonly Column<(Agent Agent, Settlement Settlement)>[] ForAgent =
    [
        new("name", row => row.Agent.Name),
        new("type", row => row.Agent.Type),
        new("duration", row => row.Agent.Order.Duration),
        new("weight", row => row.Agent.Order.Weight),
        new("processor", row => row.Settlement.Piece?.Processor),
        new("start", row => row.Settlement.Piece?.Start),
        new("end", row => row.Settlement.Piece?.End),
        new("speedup", row => row.Settlement.Speedup),
        new("completion", row => row.Settlement.Completion),
        new("payment", row => row.Settlement.Payment),
        new("bid", row => row.Settlement.Bid),
        new("surplus", row => row.Settlement.Surplus),
        new("payment_is_estimate", row => row.Settlement.IsEstimate),
    ];

    public static Column<Run>[] ForSingleRun(Run run) => [.. ForRun, .. ForBidding(run.TrueOptimum)];

    public static Column<Run>[] ForComparison(IReadOnlyList<Run> runs) =>
        [
            .. ForRun,
            new("share_of_optimum", run => run.ShareOf(Run.OptimumAmong(runs))),
            .. ForBidding(Run.TrueOptimumAmong(runs)),
        ];

    private static Column<Run>[] ForBidding(double? trueOptimum) =>
        [
            new("savings", run => run.Savings),
            new("efficiency", run => run.EfficiencyGiven(trueOptimum)),
            new("surplus", run => run.Surplus),
            new("pricing", run => run.Draw.Scenario.Terms.Pricing.Name),
            new("objective", run => run.Objective),
            new("payoff_is_estimate", run => run.HasEstimatedPayments),
            new("rounds", run => run.History?.Rounds ?? 1),
            new("drift", run => run.History?.Drift),
        ];
}
