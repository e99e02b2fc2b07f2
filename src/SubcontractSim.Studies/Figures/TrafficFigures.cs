using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using static SubcontractSim.Studies.Figures.Places;

namespace SubcontractSim.Studies.Figures;

/// <summary>
/// The figures of a run whose orders arrive over time. With several rounds, every figure except the rates comes from
/// the last round.
/// </summary>
public static class TrafficFigures
{
    public static Figure<Run> Utilization { get; } =
        new("utilization", "Utilization", Output | Study | Headline | WideTable | StudyChart, run =>
            MeasureUtilization(run)
        )
        {
            Format = Format.Share,
            Topic = Topic.Arrivals,
            Meaning =
                "The processors' busy share of the time: from the warm-up to the horizon if there is one, "
                + "and otherwise from the first arrival to the last completion.",
        };

    public static Figure<Run> Interruptions { get; } =
        new("interruptions", "Interruptions", Output | Study | WideTable | StudyChart, run =>
            run.Outcome.LastRound.Interruptions
        )
        {
            Topic = Topic.Arrivals,
            Noun = "number of interruptions",
            Meaning = "How many pieces a new plan cut short.",
        };

    public static Figure<Run> MeanWait { get; } =
        new("mean_wait", "Mean wait", Output | Study | WideTable | StudyChart, run =>
            MeanWaitOf(run.Draw, run.Outcome.LastRound)
        )
        {
            Unit = Unit.Time,
            IsOverServed = true,
            Topic = Topic.Arrivals,
            Meaning = "The time from an order's arrival to its first piece, among the orders that get one.",
        };

    public static Figure<Run> PayoffRate { get; } =
        new("payoff_rate", "Payoff rate", Output | Study | Headline | Table | StudyChart, run =>
            run.Outcome.Rates?.Payoff
        )
        {
            Unit = Unit.Weight,
            Format = Format.Amount,
            Topic = Topic.Arrivals,

            Meaning = "What the agents pay for each unit of time.",
        };

    public static Figure<Run> ProfitRate { get; } =
        new("profit_rate", "Profit rate", PayoffRate.Places, run => run.Outcome.Rates?.Profit)
        {
            Unit = Unit.Weight,
            Format = Format.Amount,
            Topic = Topic.CostsOverTime,

            Meaning = "The payoff less the cost, for each unit of time.",
        };

    public static IReadOnlyList<Figure<Run>> All { get; } =
    [Utilization, Interruptions, MeanWait, PayoffRate, ProfitRate];

    /// <summary>Whether a metric is one of the rates. Runs stored by release 0.3.0 or earlier have no rates.</summary>
    public static bool IsRate(string metric) => metric == PayoffRate.Name || metric == ProfitRate.Name;

    /// <param name="type">Null for the agents of all types.</param>
    internal static double? MeanWaitOf(Draw draw, Outcome round, string? type = null)
    {
        var agents = draw.Agents;
        var total = 0.0;
        var count = 0;
        for (var agent = 0; agent < agents.Length; agent++)
        {
            var isCounted = draw.IsMeasured(agent) && (type is null || agents[agent].Type == type);
            if (isCounted && round.Accounts[agent].WaitFrom(agents[agent].Order.Arrival) is { } wait)
            {
                total += wait;
                count++;
            }
        }

        return count > 0 ? total / count : null;
    }

    private static double MeasureUtilization(Run run)
    {
        var agents = run.Draw.Agents;
        var round = run.Outcome.LastRound;
        if (Topic.Horizon.AppliesTo(run.Scenario))
        {
            return round.Rates!.BusyProcessors / run.Scenario.Terms.Processors;
        }

        var firstArrival = run.Draw.Period.Start;

        // Times are counted from the first arrival, so that large clock values lose no precision.
        var span = 0.0;
        for (var agent = 0; agent < agents.Length; agent++)
        {
            var order = agents[agent].Order;
            span = Math.Max(span, order.Arrival - firstArrival + (order.Duration - round.Accounts[agent].Speedup));
        }

        return round.BusyTime / (run.Scenario.Terms.Processors * span);
    }
}
