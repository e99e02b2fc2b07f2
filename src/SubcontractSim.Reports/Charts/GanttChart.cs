using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Market;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Tables;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Charts;

/// <summary>A row for each shared processor, then an empty row, then each served agent's private processor.</summary>
internal sealed class GanttChart
{
    private const int MaxProcessors = 16;
    private const int MaxAgents = 50;
    private const int MaxPieces = 3000;

    // The time axis is under this many pixels long. A piece that would be narrower than one is left out.
    private const int TimeAxisPixels = 1000;

    // The time axis runs a little past the last bar.
    private const double TimeAxisMargin = 1.02;

    // In pixels.
    private const int AxisHeight = 75;
    private const int RowHeight = 22;

    // As a share of a row's height.
    private const double HalfBarHeight = 0.36;

    private readonly Run _run;
    private readonly Outcome _outcome;
    private readonly int _shownProcessors;
    private readonly List<AgentRow> _shownAgents;
    private readonly double _endTime;
    private readonly List<Piece> _shownPieces;

    private GanttChart(Run run, Outcome outcome, Func<int, bool> isPlaced)
    {
        _run = run;
        _outcome = outcome;
        _shownProcessors = Math.Min(run.Scenario.Terms.Processors, MaxProcessors);
        _shownAgents = RunTables
            .TopPayers(run.AgentsIn(outcome), MaxAgents)
            .OrderBy(payer => payer.Account.Completion)
            .ThenBy(payer => payer.Account.Pieces[0].Processor)
            .Select(payer => RowOf(payer.Agent, payer.Account, isPlaced))
            .ToList();

        var pieces = outcome.Pieces;
        var pieceEnds = pieces.Select(piece => piece.End);
        var originalFinishes = _shownAgents.Select(row => row.Agent.Order.Duration);
        _endTime = pieceEnds.Concat(originalFinishes).DefaultIfEmpty(1).Max();
        _shownPieces = pieces.Where(IsVisible).Take(MaxPieces).Where(piece => isPlaced(piece.Job)).ToList();
    }

    private int FirstAgentRow => _shownProcessors + 1;

    public static Section CreateSection(Run run, string heading) =>
        CreateSection(run, run.Outcome.LastRound, heading, _ => true);

    /// <summary>Any round of the run. The rows and the axis are those of its whole schedule.</summary>
    /// <param name="isPlaced">Whether the piece of the job with this index is shown yet.</param>
    public static Section CreateSection(Run run, Outcome outcome, string heading, Func<int, bool> isPlaced)
    {
        var gantt = new GanttChart(run, outcome, isPlaced);
        var chart = new Chart("schedule", "Gantt chart of the shared and private processors", gantt.Draw);
        return new Section(heading) { Text = gantt.Caption(), Charts = [chart] };
    }

    private static AgentRow RowOf(Agent agent, Account account, Func<int, bool> isPlaced) =>
        new(agent, isPlaced(account.Pieces[0].Job) ? account.Completion : agent.Order.Duration);

    private bool IsVisible(Piece piece) =>
        piece.Processor <= _shownProcessors && piece.End - piece.Start + piece.Setup > _endTime / TimeAxisPixels;

    private string Caption()
    {
        var caption =
            "Each agent's own processor runs until its piece on a shared one ends. "
            + "The open box is the time saved, up to the original finish.";
        var served = _outcome.Accounts.Count(account => account.IsServed);
        if (served > _shownAgents.Count)
        {
            caption += $" Of {Count(served)} served agents, the {_shownAgents.Count} that pay most have a row.";
        }

        if (_run.Scenario.Terms.Processors > _shownProcessors)
        {
            caption += $" The first {_shownProcessors} shared processors are shown.";
        }

        return caption;
    }

    private double Draw(Plot plot)
    {
        AddAxes(plot);
        AddWork(plot);
        AddSetups(plot);
        AddTimeSaved(plot);
        var rows = FirstAgentRow + _shownAgents.Count;
        return AxisHeight + (RowHeight * rows);
    }

    private void AddAxes(Plot plot)
    {
        var processorLabels = Enumerable.Range(1, _shownProcessors).Select(number => $"Shared {number}");
        var agentLabels = _shownAgents.Select(row => row.Agent.Name);
        plot.AddRowAxis([.. processorLabels, "", .. agentLabels]);

        var timeAxis = plot.AddNumberAxis(AxisPosition.Bottom, TableUnits.Label("Time", _run.Scenario.Units.Time));
        timeAxis.Minimum = 0;
        timeAxis.Maximum = _endTime * TimeAxisMargin;
    }

    private void AddWork(Plot plot)
    {
        var seriesByType = new TypeSeries<RectangleBarSeries>(_run, plot.AddBarSeries);
        var labels = new PieceLabels(plot, _endTime * TimeAxisMargin);
        foreach (var piece in _shownPieces)
        {
            var agent = _run.Draw.Agents[piece.Job];
            var series = seriesByType.GetOrAdd(agent);
            series.Items.Add(Box(piece.Processor - 1, piece.Start, piece.End));
            labels.Add(piece, agent.Name, series.FillColor);
        }

        foreach (var (index, row) in _shownAgents.Index())
        {
            var series = seriesByType.GetOrAdd(row.Agent);
            series.Items.Add(Box(FirstAgentRow + index, 0, row.Completion));
        }
    }

    private void AddSetups(Plot plot)
    {
        var prepared = _shownPieces.FindAll(piece => piece.Setup > 0);
        if (prepared.Count > 0)
        {
            var series = plot.AddBarSeries(Palette.Ink, "set-up");
            prepared.ForEach(piece =>
                series.Items.Add(Box(piece.Processor - 1, piece.Start - piece.Setup, piece.Start))
            );
        }
    }

    private void AddTimeSaved(Plot plot)
    {
        var series = plot.AddBarSeries(OxyColors.White, "time saved");
        series.StrokeColor = Palette.Ink;
        series.StrokeThickness = 0.8;
        foreach (var (index, row) in _shownAgents.Index())
        {
            series.Items.Add(Box(FirstAgentRow + index, row.Completion, row.Agent.Order.Duration));
        }
    }

    private static RectangleBarItem Box(int row, double start, double end) =>
        new(start, row - HalfBarHeight, end, row + HalfBarHeight);

    private sealed record AgentRow(Agent Agent, double Completion);
}
