using SubcontractSim.Reports.Plans;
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
    public static Section Create(Run run, string headingSuffix, Medium medium)
    {
        var accounts = run.Outcome.LastRound.Accounts;
        var rows = PlanRow
            .InRunningOrder(accounts)
            .Select(row => new AgentResult(run.Draw.Agents[row.Agent], row.PartOf(accounts[row.Agent])).AsServed())
            .OrderBy(row => row.Account.Pieces is [var piece, ..] ? piece.Processor : int.MaxValue)
            .Take(medium.MaxAgents + 1)
            .ToList();
        var note =
            rows.Count > medium.MaxAgents
                ? $"These are the first {Count(medium.MaxAgents)} rows. A plan has all."
                : null;
        var table = Table.OfFigures(rows.Take(medium.MaxAgents), AgentFigures.All, run, medium, note, Places.Timetable);
        return new Section($"What runs when{headingSuffix}") { Id = RunPage.TimetableId, Table = table };
    }
}
