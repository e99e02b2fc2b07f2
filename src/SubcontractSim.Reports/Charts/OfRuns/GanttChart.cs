using OxyPlot;
using OxyPlot.Series;
using SubcontractSim.Market;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>
/// A row for each shared processor, then a row for any arrivals, then each served agent's private processor. Of a long
/// market with arrivals it shows one stretch.
/// </summary>
internal sealed class GanttChart
{
    private const int MaxProcessors = 16;
    private const int MaxAgents = 50;
    private const int MaxPieces = 3000;

    // The time axis is under this many pixels long. A piece that would be narrower than one is left out.
    private const int TimeAxisPixels = 1000;

    // In pixels.
    private const int AxisHeight = 75;
    private const int RowHeight = 22;

    // As a share of a row's height.
    private const double HalfBarHeight = 0.36;

    private readonly Run _run;
    private readonly Outcome _outcome;
    private readonly Progress _progress;
    private readonly int _shownProcessors;
    private readonly int _servedInStretch;
    private readonly List<AgentRow> _shownAgents;
    private readonly Stretch _whole;
    private readonly Stretch _stretch;
    private readonly ShownStretch _shown;
    private readonly ClockAxis _axis;
    private readonly List<Piece> _shownPieces;
    private readonly int _piecesLeftOut;

    private GanttChart(Run run, Outcome outcome, Progress progress, ShownStretch shown)
    {
        _shown = shown;
        _run = run;
        _outcome = outcome;
        _progress = progress;
        _shownProcessors = Math.Min(run.Scenario.Terms.Processors, MaxProcessors);

        _whole = Stretch.Whole(run, outcome);
        var part = shown.Part;
        var served = run.AgentsIn(outcome)
            .Where(row => row.Account.IsServed && part.Overlaps(row.Agent.Order.Arrival, row.Account.Completion))
            .ToList();
        _servedInStretch = served.Count;
        _shownAgents = RunTables
            .TopPayers(served, MaxAgents)
            .OrderBy(payer => payer.Agent.Order.Arrival)
            .ThenBy(payer => payer.Account.Completion)
            .ThenBy(payer => payer.Account.Pieces[0].Processor)
            .Select(RowOf)
            .ToList();

        _stretch = part.Until(LastTime(part.Start));
        _axis = new ClockAxis(_stretch, run);

        var pieces = outcome.Pieces.Where(IsInView).ToList();
        var visible = pieces.Where(IsWideEnough).Take(MaxPieces).ToList();
        _piecesLeftOut = pieces.Count - visible.Count;
        _shownPieces = [.. visible.Where(HasBegun)];
    }

    private bool HasArrivals => Topic.Arrivals.AppliesTo(_run.Scenario);

    private double Now => _progress.Now ?? double.PositiveInfinity;

    private int ArrivalsRow => _shownProcessors;

    private int FirstAgentRow => ArrivalsRow + 1;

    public static Section CreateSection(Run run, string heading) =>
        CreateSection(run, run.Outcome.LastRound, heading, Progress.Finished);

    /// <summary>Any round of the run. The rows and the axis are those that it has when all is shown.</summary>
    /// <param name="shown">By default, the stretch that the progress has reached.</param>
    public static Section CreateSection(
        Run run,
        Outcome outcome,
        string heading,
        Progress progress,
        ShownStretch? shown = null
    )
    {
        var gantt = new GanttChart(
            run,
            outcome,
            progress,
            shown ?? ShownStretch.Around(progress.Now ?? 0, run, outcome)
        );
        var chart = new Chart("schedule", "Gantt chart of the shared and private processors", gantt.Draw);
        return new Section(heading) { Text = gantt.Caption(), Charts = [chart] };
    }

    private AgentRow RowOf(AgentResult result)
    {
        var (agent, account) = result;
        var originalFinish = agent.Order.CompletionWith(speedup: 0);
        var completion = _progress.IsPlaced(account.Pieces[0].Job) ? account.Completion : originalFinish;
        return new AgentRow(agent, completion, originalFinish);
    }

    private double LastTime(double start)
    {
        var times = _outcome.Pieces.Select(piece => piece.End).Concat(_shownAgents.Select(row => row.OriginalFinish));
        if (HasArrivals)
        {
            times = times.Append(_whole.End);
        }

        return times.Where(time => time > start).DefaultIfEmpty(start + 1).Max();
    }

    private bool IsInView(Piece piece) =>
        piece.Processor <= _shownProcessors && _stretch.Overlaps(piece.Start - piece.Setup, piece.End);

    private bool IsWideEnough(Piece piece) => piece.End - piece.Start + piece.Setup > _stretch.Length / TimeAxisPixels;

    private bool HasBegun(Piece piece) => _progress.IsPlaced(piece.Job) && piece.Start - piece.Setup < Now;

    private string Caption()
    {
        var caption = HasArrivals
            ? "Each served agent's own processor runs from its arrival until its order is complete. "
            : "Each agent's own processor runs until its piece on a shared one ends. ";
        caption += "The open box is the time saved, up to the original finish.";
        if (_shown.Describe(_run, _stretch.End) is { } stretch)
        {
            caption += $" {stretch} Bars may run on beyond it. The market runs {_whole.Describe(_run)}.";
        }

        if (_servedInStretch > _shownAgents.Count)
        {
            var where = _shown.Name is null ? "" : " in this stretch";
            caption +=
                $" Of {Count(_servedInStretch)} served agents{where}, "
                + $"the {_shownAgents.Count} that pay most have a row.";
        }

        if (HasArrivals && _piecesLeftOut > 0)
        {
            caption += $" {Count(_piecesLeftOut, "piece")} did not fit this drawing.";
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
        AddArrivals(plot);
        _axis.Mark(plot, Now);
        var rows = FirstAgentRow + _shownAgents.Count;
        return AxisHeight + (RowHeight * rows);
    }

    private void AddAxes(Plot plot)
    {
        var processorLabels = Enumerable.Range(1, _shownProcessors).Select(number => $"Shared {number}");
        var agentLabels = ShortNames.Fit([.. _shownAgents.Select(row => row.Agent.Name)], plot.RowLabelWidth);
        plot.AddRowAxis([.. processorLabels, HasArrivals ? "Arrivals" : "", .. agentLabels]);

        _axis.AddTo(plot);
    }

    private void AddWork(Plot plot)
    {
        var seriesByType = new TypeSeries<RectangleBarSeries>(_run, plot.AddBarSeries);
        var labels = new PieceLabels(plot, _axis);
        foreach (var piece in _shownPieces.Where(piece => piece.Start < Now))
        {
            var agent = _run.Draw.Agents[piece.Job];
            var series = seriesByType.GetOrAdd(agent);
            AddBox(series, piece.Processor - 1, piece.Start, Math.Min(piece.End, Now));
            labels.Add(piece with { End = Math.Min(piece.End, Now) }, agent.Name, series.FillColor);
        }

        foreach (var (index, row) in _shownAgents.Index())
        {
            var series = seriesByType.GetOrAdd(row.Agent);
            AddBox(series, FirstAgentRow + index, row.Agent.Order.Arrival, Math.Min(row.Completion, Now));
        }
    }

    private void AddSetups(Plot plot)
    {
        var prepared = _shownPieces.FindAll(piece => piece.Setup > 0);
        if (prepared.Count > 0)
        {
            var series = plot.AddBarSeries(Palette.Ink, "set-up");
            prepared.ForEach(piece =>
                AddBox(series, piece.Processor - 1, piece.Start - piece.Setup, Math.Min(piece.Start, Now))
            );
        }
    }

    private void AddTimeSaved(Plot plot)
    {
        var series = plot.AddBarSeries(OxyColors.White, "time saved");
        series.StrokeColor = Palette.Ink;
        series.StrokeThickness = 0.8;
        foreach (var (index, row) in _shownAgents.Index().Where(row => row.Item.Completion <= Now))
        {
            AddBox(series, FirstAgentRow + index, row.Completion, row.OriginalFinish);
        }
    }

    private void AddArrivals(Plot plot)
    {
        if (!HasArrivals)
        {
            return;
        }

        // Arrivals within one pixel share a mark.
        var soFar = _stretch.Until(Now);
        var places = _run
            .Draw.Agents.Select(agent => agent.Order.Arrival)
            .Where(soFar.Holds)
            .Select(_axis.At)
            .DistinctBy(place => Math.Round(place / _axis.Length * plot.AreaWidth));
        var marks = new ScatterSeries
        {
            MarkerType = MarkerType.Triangle,
            MarkerSize = 3.5,
            MarkerFill = Palette.Ink,
        };
        marks.Points.AddRange(places.Select(place => new ScatterPoint(place, ArrivalsRow)));
        plot.AddSeries(marks);
    }

    private void AddBox(RectangleBarSeries series, int row, double start, double end)
    {
        if (start <= end && start <= _stretch.End && end >= _stretch.Start)
        {
            series.Items.Add(
                new RectangleBarItem(_axis.At(start), row - HalfBarHeight, _axis.At(end), row + HalfBarHeight)
            );
        }
    }

    private sealed record AgentRow(Agent Agent, double Completion, double OriginalFinish);
}
