using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Charts;

/// <summary>The shared processors above the served agents' private ones.</summary>
internal static class GanttChart
{
    private const int MostProcessors = 16;
    private const int MostAgents = 20;
    private const double HalfHeight = 0.36;

    public static Section Of(Run run, string heading)
    {
        var processors = Math.Min(run.Draw.Scenario.Processors, MostProcessors);
        var agents = RunTables
            .TopPayers(run, MostAgents)
            .OrderBy(row => (row.Settlement.Completion, row.Settlement.Piece!.Value.Processor))
            .ToList();
        var end = run
            .Solution.Schedule.Pieces.Select(piece => piece.End)
            .Concat(agents.Select(row => row.Agent.Job.Duration))
            .DefaultIfEmpty(1)
            .Max();

        // A piece that is narrower than a pixel would only add to the page's size.
        var pieces = run
            .Solution.Schedule.Pieces.Where(piece => piece.Processor <= processors && piece.Speedup > end / 1000)
            .Take(3000)
            .ToList();
        var chart = new Chart("schedule", "Gantt chart of the shared and private processors", plot =>
        {
            plot.Rows([
                .. Enumerable.Range(1, processors).Select(number => $"Shared {number}"),
                "",
                .. agents.Select(row => row.Agent.Name),
            ]);
            var time = plot.NumberAxis(AxisPosition.Bottom, "Time");
            (time.Minimum, time.Maximum) = (0, end * 1.02);
            var types = new TypeSeries<RectangleBarSeries>(run, plot.Bars);
            foreach (var piece in pieces)
            {
                types.Of(run.Draw.Agents[piece.Job]).Items.Add(Bar(piece.Processor - 1, piece.Start, piece.End));
            }

            foreach (var (row, (agent, settlement)) in agents.Index())
            {
                types.Of(agent).Items.Add(Bar(processors + 1 + row, 0, settlement.Completion));
            }

            var saved = plot.Bars(OxyColors.White, "time saved");
            (saved.StrokeColor, saved.StrokeThickness) = (Palette.Ink, 0.8);
            foreach (var (row, (agent, settlement)) in agents.Index())
            {
                saved.Items.Add(Bar(processors + 1 + row, settlement.Completion, agent.Job.Duration));
            }

            return 75 + (22 * (processors + 1 + agents.Count));
        });
        return new Section(heading)
        {
            Text =
                "Each agent's own processor runs until its piece on a shared one ends. "
                + "The open box is the time saved, up to the original finish."
                + (
                    run.Served > agents.Count
                        ? $" Of {Count(run.Served)} served agents, the {agents.Count} that pay most have a row."
                        : ""
                )
                + (
                    run.Draw.Scenario.Processors > processors
                        ? $" The first {processors} shared processors are shown."
                        : ""
                ),
            Charts = [chart],
        };
    }

    private static RectangleBarItem Bar(int row, double start, double end) =>
        new(start, row - HalfHeight, end, row + HalfHeight);
}
