using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Runs;

/// <summary>The part of the clock that the schedule, the timetable and the terminal's drawing show.</summary>
/// <param name="Part">It may have no end.</param>
/// <param name="Name">Such as "the busiest stretch". Null if the part holds the whole market.</param>
internal sealed record ShownStretch(Stretch Part, string? Name)
{
    /// <summary>This many completions fit a chart.</summary>
    public const int CompletionsInChart = 30;

    /// <summary>The stretch that the user asked for, or else the one around the peak of the orders in hand.</summary>
    public static ShownStretch Choose(Run run, Medium medium, int completions = CompletionsInChart)
    {
        var round = run.Outcome.LastRound;
        if (medium.From is not null || medium.To is not null)
        {
            var opening = run.Draw.Period.Start;
            var part = new Stretch(Math.Max(medium.From ?? opening, opening), medium.To ?? double.PositiveInfinity);
            return new ShownStretch(part, "the chosen stretch");
        }

        var peak = Topic.Arrivals.AppliesTo(run.Scenario) ? run.Peak.Time : 0;
        return Around(peak, run, round, "the busiest stretch", completions);
    }

    public static ShownStretch Around(
        double time,
        Run run,
        Outcome round,
        string name = "the stretch",
        int completions = CompletionsInChart
    )
    {
        if (!Topic.Arrivals.AppliesTo(run.Scenario))
        {
            return new ShownStretch(Stretch.Endless, Name: null);
        }

        var part = Stretch.Holding(time, run, round, completions);
        var isWhole = part.Start == run.Draw.Period.Start && double.IsPositiveInfinity(part.End);
        return new ShownStretch(part, isWhole ? null : name);
    }

    /// <param name="end">Where the view ends, if the part has no end before that.</param>
    /// <returns>Null if the whole market is shown.</returns>
    public string? Describe(Run run, double end) =>
        Name is null ? null : $"This is {Name}, {Part.Until(Math.Max(end, Part.Start)).Describe(run)}.";
}
