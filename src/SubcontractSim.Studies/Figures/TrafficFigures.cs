using SubcontractSim.Scenarios;
using static SubcontractSim.Studies.Figures.Places;

namespace SubcontractSim.Studies.Figures;

/// <summary>The figures of a run whose orders arrive over time. With several rounds they are the last one's.</summary>
public static class TrafficFigures
{
    public static Figure<Run> Utilization { get; } =
        new("utilization", "Utilization", Output | Study | Headline | WideTable | StudyChart, run =>
            MeasureUtilization(run)
        )
        {
            Format = Format.Share,
            Topic = Topic.Arrivals,
            Meaning = "The processors' busy share of the time from the first arrival to the last completion.",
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
            MeanWaitOf(run.AgentsIn(run.Outcome.LastRound))
        )
        {
            Unit = Unit.Time,
            Topic = Topic.Arrivals,
            Meaning = "The time from an order's arrival to its first piece, among the orders that get one.",
        };

    public static IReadOnlyList<Figure<Run>> All { get; } = [Utilization, Interruptions, MeanWait];

    internal static double? MeanWaitOf(IEnumerable<AgentResult> agents) =>
        agents.Average(row => row.Account.WaitFrom(row.Agent.Order.Arrival));

    private static double MeasureUtilization(Run run)
    {
        var round = run.Outcome.LastRound;
        var firstArrival = run.Draw.Agents.Min(agent => agent.Order.Arrival);

        // Counted from the first arrival, so that a late clock costs no digits.
        var span = run.AgentsIn(round)
            .Max(row => row.Agent.Order.Arrival - firstArrival + (row.Agent.Order.Duration - row.Account.Speedup));
        return round.Pieces.Sum(piece => piece.Setup + piece.Length) / (run.Scenario.Terms.Processors * span);
    }
}
