using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using static SubcontractSim.Studies.Figures.Places;

namespace SubcontractSim.Studies.Figures;

/// <summary>The figures of each agent, in the order of JSON and CSV.</summary>
public static class AgentFigures
{
    private const Places Files = EveryOutput | Plan;

    public static Figure<AgentResult> Payment { get; } =
        new("payment", "Payment", Files | Table, row => row.Account.Payment)
        {
            Unit = Unit.Money,
            IsEstimate = row => row.Account.IsEstimate,
        };

    public static IReadOnlyList<Figure<AgentResult>> All { get; } =
    [
        new("name", "Agent", Files | Table | Timetable, row => row.Agent.Name) { Format = null },
        new("status", "Status", Plan | Timetable, row => row.Account.IsServed ? "accepted" : "refused")
        {
            Format = null,
        },
        new("type", "Type", Files | Table, row => row.Agent.Type) { Format = null },
        Moment("arrival", "Arrival", Output | Plan | Table, row => row.Agent.Order.Arrival) with
        {
            Topic = Topic.Arrivals,
        },
        new("duration", "Duration", Files | Table, row => row.Agent.Order.Duration) { Unit = Unit.Time },
        new("estimate", "Estimate", Output | Plan | Table, row => row.Agent.Order.Estimate)
        {
            Unit = Unit.Time,
            Topic = Topic.Estimates,
        },
        new("weight", "Weight", Files | Table, row => row.Agent.Order.Weight) { Unit = Unit.Weight },
        new("processor", "Processor", Files | Timetable, row => FirstPiece(row)?.Processor),
        Moment("setup_start", "Set-up starts", Plan | Timetable, SetupStart) with
        {
            ShownIf = run => run.Scenario.Terms.Processor.Setup > 0,
        },
        Moment("start", "Start", Files | Timetable, row => FirstPiece(row)?.Start),
        Moment("end", "End", Files | Timetable, row => LastPiece(row)?.End),
        new("speedup", "Speedup", Files | Table, row => row.Account.Speedup) { Unit = Unit.Time },
        Moment("completion", "Completion", Files | WideTable, row => row.Account.Completion),
        Payment,
        new("bid", "Bid", Files | Table, row => row.Account.Bid) { Unit = Unit.Weight, Topic = Topic.Bidding },
        new("surplus", "Surplus", Files | Table, row => row.Account.Surplus)
        {
            Unit = Unit.Money,
            Topic = Topic.Bidding,
            IsEstimate = Payment.IsEstimate,
        },
        new("payment_is_estimate", "Estimated", Files, row => row.Account.IsEstimate)
        {
            ShownIf = run => run.Scenario.Terms.Pricing is Pivotal,
        },
    ];

    /// <summary>
    /// A time on the market's clock, shown with enough digits to differ from the order's other times.
    /// </summary>
    private static Figure<AgentResult> Moment(
        string name,
        string label,
        Places places,
        Func<AgentResult, double?> time
    ) =>
        new(name, label, places, row => time(row))
        {
            Unit = Unit.Time,
            IsMoment = true,
            Wording = row =>
                Rounded.Moment(time(row), row.Agent.Order.CompletionWith(speedup: 0), row.Agent.Order.Duration),
        };

    private static double? SetupStart(AgentResult row) => FirstPiece(row)?.Start - FirstPiece(row)?.Setup;

    private static Piece? FirstPiece(AgentResult row) => row.Account.Pieces is [var first, ..] ? first : null;

    private static Piece? LastPiece(AgentResult row) => row.Account.Pieces is [.., var last] ? last : null;
}
