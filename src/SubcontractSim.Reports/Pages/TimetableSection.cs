using SubcontractSim.Input;
using SubcontractSim.Reports.Plans;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>
/// The section that says what runs when: each processor's pieces in running order, and then the refused orders.
/// </summary>
internal static class TimetableSection
{
    private const int StatusColumn = 1;

    public static Section Create(Run run, string headingSuffix, Medium medium)
    {
        var round = run.Outcome.LastRound;
        var shown = ShownStretch.Choose(run, medium);
        var inStretch = PlanRow.InRunningOrder(round.Accounts).Where(IsInStretch).Take(medium.MaxAgents + 1).ToList();

        // The rows are cut off at one time, so that every processor has its share of them.
        var rows = inStretch
            .Take(medium.MaxAgents)
            .OrderBy(row => row.PieceIn(round.Accounts[row.Agent])?.Processor ?? int.MaxValue)
            .Select(row =>
                new AgentResult(run.Draw.Agents[row.Agent], row.PartOf(round.Accounts[row.Agent])).AsServed()
            )
            .ToList();
        var isCut = inStretch.Count > medium.MaxAgents;
        var note = Prose.Sentences(
            isCut ? $"These are the first {Count(medium.MaxAgents)} rows." : null,
            isCut || shown.Name is not null ? $"{medium.Wording.Word(Remedy.PlanFile)} gives all." : null
        );
        var clock = new ClockText(run.Scenario.Calendar, rows.Min(row => (double?)row.Agent.Order.Duration) ?? 1);
        var table = Table.OfFigures(rows, AgentFigures.All, run, medium, note, Places.Timetable, clock);
        return new Section($"What runs when{headingSuffix}")
        {
            Id = RunPage.TimetableId,
            Text = shown.Describe(run, Stretch.Whole(run, round).End),
            Table = table with { SpareColumns = [StatusColumn] },
        };

        bool IsInStretch(PlanRow row) =>
            row.PieceIn(round.Accounts[row.Agent]) is { } piece
                ? shown.Name is null || shown.Part.Overlaps(piece.Start - piece.Setup, piece.End)
                : shown.Name is null || shown.Part.Holds(round.Accounts[row.Agent].Completion);
    }
}
