using SubcontractSim.Scenarios;
using static SubcontractSim.Studies.Figures.Places;

namespace SubcontractSim.Studies.Figures;

/// <summary>The figures of each type of agent, in the order of JSON.</summary>
public static class TypeFigures
{
    public static Figure<TypeTotals> Agents { get; } =
        new("agents", "Agents", EveryOutput | Table, type => type.Agents);

    public static Figure<TypeTotals> Payment { get; } =
        new("payment", "Payment", EveryOutput | Study | Table | RunChart, type => type.Payment)
        {
            Unit = Unit.Money,
            IsEstimate = type => type.HasEstimatedPayments,
            Meaning = "The payment is that of all the agents of a type.",
        };

    public static Figure<TypeTotals> ShareServed { get; } =
        new("share_served", "Share served", Study | StudyChart, type => type.ShareServed)
        {
            Format = Format.Share,
            ChartName = "served",
            Meaning = "The share of each type's agents that are served.",
        };

    public static IReadOnlyList<Figure<TypeTotals>> All { get; } =
    [
        new("type", "Type", EveryOutput | Table, type => type.Type) { Format = null },
        Agents,
        new("served", "Served", EveryOutput | Table, type => type.Served),
        new("mean_speedup", "Mean speedup", EveryOutput | Study | Table | RunChart | StudyChart, type =>
            type.MeanSpeedup
        )
        {
            Unit = Unit.Time,
            ChartName = "speedup",
            Meaning = "The speedup is the time that an agent saves, and 0 if it is not served.",
        },
        ShareServed,
        Payment,
        new("surplus", "Surplus", EveryOutput | Study | Table | RunChart | StudyChart, type => type.Surplus)
        {
            Unit = Unit.Money,
            Topic = Topic.Bidding,
            IsEstimate = Payment.IsEstimate,
            Meaning = "The surplus is what the agents of a type keep together, after paying.",
        },
        new("mean_bid", "Mean bid", EveryOutput | Table, type => type.MeanBid)
        {
            Unit = Unit.Weight,
            Topic = Topic.Bidding,
        },
        new("mean_wait", "Mean wait", Output | Study | Table, type => type.MeanWait)
        {
            IsOverServed = true,
            Unit = Unit.Time,
            Topic = Topic.Arrivals,
        },
    ];
}
