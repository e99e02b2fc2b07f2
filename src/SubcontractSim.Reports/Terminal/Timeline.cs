using Spectre.Console;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Draws the shared processors to scale, a line each, with the agents' names where they fit.</summary>
internal static class Timeline
{
    private const int ProcessorsShown = 8;

    public static IEnumerable<string> Of(Run run, int width)
    {
        var pieces = run.Solution.Schedule.Pieces.Where(piece => run.Outcome.Settlements[piece.Job].IsServed).ToList();
        if (pieces.Count == 0)
        {
            return ["No agent is served."];
        }

        var processors = pieces.GroupBy(piece => piece.Processor).OrderBy(processor => processor.Key).ToList();
        var (end, cells) = (pieces.Max(piece => piece.End), Math.Max(20, width - 12));
        int Cell(double time) => (int)Math.Round(time / end * cells);
        var shown = processors.Take(ProcessorsShown).ToList();
        var hidden =
            pieces.Count - shown.Sum(processor => processor.Count(piece => Cell(piece.End) > Cell(piece.Start)));
        string[] note = [$"{Count(hidden, "piece")} did not fit this drawing."];
        return
        [
            .. shown.Select(processor =>
                $"Shared {processor.Key, -3}{string.Concat(processor.Select(piece => Bar(run, piece, Cell)))}|"
            ),
            $"Time      0{Rounded.Number(end).PadLeft(cells)}",
            .. hidden > 0 ? note : [],
        ];
    }

    private static string Bar(Run run, Piece piece, Func<double, int> cell)
    {
        var width = cell(piece.End) - cell(piece.Start);
        if (width == 0)
        {
            return "";
        }

        // A name that is cut short could be taken for another, so it is shown whole or not at all.
        var name = Printable.Escape(run.Draw.Agents[piece.Job].Name);
        var label = name.GetCellWidth() < width ? name : "";
        return $"|{label}{new string('=', width - 1 - label.GetCellWidth())}";
    }
}
