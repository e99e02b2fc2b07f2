using Spectre.Console;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Terminal;

/// <summary>
/// Draws the shared processors to scale, a line each, with the agents' names where they fit. Dots are time without
/// work. Of a long market with arrivals it shows one stretch.
/// </summary>
internal static class Timeline
{
    private const int ProcessorsShown = 8;
    private const char Pause = '.';
    private const char ArrivalMark = '^';
    private const int MinCells = 20;
    private const int CellsPerCompletion = 6;
    private const int LabelWidth = 10;

    // The room on each line for the processor's label and the closing bar.
    private const int MarginWidth = 12;

    public static IReadOnlyList<string> Draw(Run run, int width, Medium medium)
    {
        var round = run.Outcome.LastRound;
        var cells = Math.Max(MinCells, width - MarginWidth);
        var hasArrivals = Topic.Arrivals.AppliesTo(run.Scenario);
        var shown = ShownStretch.Choose(run, medium, cells / CellsPerCompletion);
        var part = shown.Part;
        var pieces = round
            .Pieces.Where(piece => round.Accounts[piece.Job].IsServed && part.Overlaps(piece.Start, piece.End))
            .ToList();
        if (pieces.Count == 0)
        {
            return [shown.Name is null ? "No agent is served." : $"No agent is served in {shown.Name}."];
        }

        var whole = Stretch.Whole(run, round);
        var stretch = part.Until(hasArrivals ? whole.End : pieces.Max(piece => piece.End));
        var scale = new Scale(stretch, cells);
        var processors = pieces.GroupBy(piece => piece.Processor).OrderBy(processor => processor.Key);
        var lines = new List<string>();
        var piecesDrawn = 0;
        foreach (var processor in processors.Take(ProcessorsShown))
        {
            var visible = processor.Where(piece => scale.Width(piece) > 0).OrderBy(piece => piece.Start).ToList();
            var line = $"Shared {processor.Key}".PadRight(LabelWidth);
            var freeCell = 0;
            foreach (var piece in visible)
            {
                line += new string(Pause, Math.Max(0, scale.CellAt(piece.Start) - freeCell));
                line += Bar(run.Draw.Agents[piece.Job].Name, scale.Width(piece));
                freeCell = scale.CellAt(piece.End);
            }

            lines.Add($"{line}|");
            piecesDrawn += visible.Count;
        }

        if (hasArrivals)
        {
            lines.Add(Arrivals(run, scale));
        }

        var clock = ClockText.For(run, stretch);
        var start = clock.Write(stretch.Start);
        var end = $" {clock.Write(stretch.End)}".PadLeft(Math.Max(0, cells + 1 - start.Length));
        lines.Add("Time".PadRight(LabelWidth) + start + end);
        if (shown.Name is not null)
        {
            lines.Add($"This is {shown.Name}. The market runs {whole.Describe(run)}.");
        }

        if (piecesDrawn < pieces.Count)
        {
            lines.Add($"{Count(pieces.Count - piecesDrawn, "piece")} did not fit this drawing.");
        }

        return lines;
    }

    private static string Arrivals(Run run, Scale scale)
    {
        var marks = new string(' ', scale.Cells + 1).ToCharArray();
        foreach (var arrival in run.Draw.Agents.Select(agent => agent.Order.Arrival).Where(scale.Stretch.Holds))
        {
            marks[scale.CellAt(arrival)] = ArrivalMark;
        }

        return "Arrivals".PadRight(LabelWidth) + new string(marks).TrimEnd();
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

    /// <summary>Maps a stretch of time onto a row of character cells.</summary>
    private sealed record Scale(Stretch Stretch, int Cells)
    {
        public int Width(Piece piece) => CellAt(piece.End) - CellAt(piece.Start);

        public int CellAt(double time) =>
            (int)Math.Round((Stretch.Clamp(time) - Stretch.Start) / Stretch.Length * Cells);
    }
}
