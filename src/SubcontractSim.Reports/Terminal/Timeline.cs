using Spectre.Console;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Terminal;

/// <summary>
/// Draws the shared processors to scale, a line each, with the agents' names where they fit. Dots are time without
/// work.
/// </summary>
internal static class Timeline
{
    private const int ProcessorsShown = 8;
    private const char Pause = '.';
    private const int MinCells = 20;
    private const int LabelWidth = 10;

    // The room on each line for the processor's label and the closing bar.
    private const int MarginWidth = 12;

    public static IReadOnlyList<string> Draw(Run run, int width)
    {
        var round = run.Outcome.LastRound;
        var pieces = round.Pieces.Where(piece => round.Accounts[piece.Job].IsServed).ToList();
        if (pieces.Count == 0)
        {
            return ["No agent is served."];
        }

        var scale = new Scale(End: pieces.Max(piece => piece.End), Cells: Math.Max(MinCells, width - MarginWidth));
        var processors = pieces.GroupBy(piece => piece.Processor).OrderBy(processor => processor.Key);
        var lines = new List<string>();
        var piecesDrawn = 0;
        foreach (var processor in processors.Take(ProcessorsShown))
        {
            var visible = processor.Where(piece => scale.Width(piece) > 0).ToList();
            var line = $"Shared {processor.Key}".PadRight(LabelWidth);
            var freeCell = 0;
            foreach (var piece in visible)
            {
                line += new string(Pause, scale.CellAt(piece.Start) - freeCell);
                line += Bar(run.Draw.Agents[piece.Job].Name, scale.Width(piece));
                freeCell = scale.CellAt(piece.End);
            }

            lines.Add($"{line}|");
            piecesDrawn += visible.Count;
        }

        lines.Add($"Time      0{Rounded.Number(scale.End).PadLeft(scale.Cells)}");
        if (piecesDrawn < pieces.Count)
        {
            lines.Add($"{Count(pieces.Count - piecesDrawn, "piece")} did not fit this drawing.");
        }

        return lines;
    }

    /// <summary>Such as "|name====".</summary>
    private static string Bar(string agentName, int width)
    {
        // A name that is cut short could be taken for another, so it is shown whole or not at all.
        var name = Printable.Escape(agentName);
        var label = name.GetCellWidth() < width ? name : "";
        var filling = new string('=', width - 1 - label.GetCellWidth());
        return $"|{label}{filling}";
    }

    /// <summary>Maps the times from 0 to <paramref name="End"/> onto a row of character cells.</summary>
    private sealed record Scale(double End, int Cells)
    {
        public int Width(Piece piece) => CellAt(piece.End) - CellAt(piece.Start);

        public int CellAt(double time) => (int)Math.Round(time / End * Cells);
    }
}
