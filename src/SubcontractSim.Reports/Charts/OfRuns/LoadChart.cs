using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Input;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>The orders in hand and the busy processors, along the market's clock or by part of its cycle.</summary>
/// <param name="shown">The stretch to mark, since the schedule shows it.</param>
internal sealed class LoadChart(Run run, ShownStretch? shown = null)
{
    private const string InHandTitle = "Orders in hand";
    private const string BusyTitle = "Busy processors";

    // In pixels.
    private const int Height = 190;

    // The left axis runs a little past the greatest value.
    private const double Margin = 1.05;

    private readonly LoadOverTime _load = new(run);

    private int Processors => run.Scenario.Terms.Processors;

    /// <returns>No section unless the market has a cycle.</returns>
    public static IEnumerable<Section> CycleSections(Run run, string headingSuffix)
    {
        if (run.Scenario.Cycle is not { } cycle)
        {
            yield break;
        }

        var window = new Stretch(run.Draw.Period.WindowStart, run.Draw.Period.End);
        var inHand = LoadByCycle.MeanCounts(LoadOverTime.OrderStretches(run), window, cycle);
        var busy = LoadByCycle.MeanCounts(LoadOverTime.PieceStretches(run), window, cycle);
        yield return new Section($"The mean load by part of the cycle{headingSuffix}")
        {
            Id = "cycle",
            Text = $"Each step is the mean over all cycles {window.Describe(run)}.",
            Charts =
            [
                ByPart("orders-by-cycle", InHandTitle, inHand, inHand.Max()),
                ByPart("busy-by-cycle", BusyTitle, busy, run.Scenario.Terms.Processors),
            ],
        };

        Chart ByPart(string name, string title, double[] means, double greatest) =>
            new(name, $"{title} by part of the cycle", plot => DrawCycle(plot, cycle, title, means, greatest));
    }

    /// <param name="now">Nothing later is shown.</param>
    public Section CreateSection(string heading, double now = double.PositiveInfinity) =>
        new(heading)
        {
            Id = "load",
            Text = Prose.Sentences(double.IsFinite(now) ? null : DescribePeak(), Caption()),
            IsStacked = true,
            Charts =
            [
                Create("orders-in-hand", InHandTitle, _load.InHand, _load.InHand.DefaultIfEmpty().Max(), now),
                Create("busy-processors", BusyTitle, _load.Busy, Processors, now),
            ],
        };

    private static double DrawCycle(Plot plot, Cycle cycle, string title, double[] means, double greatest)
    {
        var times = plot.AddNumberAxis(AxisPosition.Bottom, "Time within the cycle");
        times.Minimum = 0;
        times.Maximum = cycle.Length;
        times.MinimumMajorStep = cycle.PartLength;
        AddCountAxis(plot, title, greatest);

        var area = AddArea(plot);
        foreach (var (part, mean) in means.Index())
        {
            area.Points.Add(new DataPoint(part * cycle.PartLength, mean));
            area.Points.Add(new DataPoint((part + 1) * cycle.PartLength, mean));
        }

        return Height;
    }

    private static OxyPlot.Axes.Axis AddCountAxis(Plot plot, string title, double greatest)
    {
        var counts = plot.AddNumberAxis(AxisPosition.Left, title);
        counts.Minimum = 0;
        counts.Maximum = Margin * (greatest > 0 ? greatest : 1);
        return counts;
    }

    private static AreaSeries AddArea(Plot plot) =>
        plot.AddSeries(
            new AreaSeries
            {
                Color = Palette.Ink,
                Color2 = OxyColors.Transparent,
                Fill = Palette.Other.Faded(opacity: 70),
                StrokeThickness = 1,
                MinimumSegmentLength = 0,
            }
        );

    private string? DescribePeak()
    {
        var peak = run.Peak;
        var time = new ClockText(run.Scenario.Calendar, _load.Whole.Length / _load.InHand.Length).Write(peak.Time);
        var when = run.Scenario.Calendar is null ? $"time {time}" : time;
        return peak.Orders > 0
            ? $"The backlog peaks at {when}, with {Wording.Count(peak.Orders, "order")} in hand."
            : null;
    }

    private string Caption()
    {
        var busy = run.Scenario.Terms.Processor.Setup > 0 ? "a piece or its set-up" : "a piece";
        var caption =
            "An order is in hand from its arrival until it is complete, whether or not it is served. "
            + $"A shared processor is busy during {busy}.";
        if (_load.IsAveraged)
        {
            var spans = _load.InHand.Length;
            var length = Prose.WithUnit(Rounded.Number(_load.Whole.Length / spans), run.Scenario.Units.Time);
            caption +=
                $" Each of the {spans} steps is the mean over a time of {length}, " + "so brief peaks may be higher.";
        }

        return caption;
    }

    private Chart Create(string name, string title, double[] means, double greatest, double now)
    {
        return new Chart(name, $"{title} over time", Draw);

        double Draw(Plot plot)
        {
            var clock = new ClockAxis(_load.Whole, run);
            clock.AddTo(plot);
            var counts = AddCountAxis(plot, title, greatest);
            counts.MinimumMajorStep = _load.IsAveraged ? 0 : 1;
            ShadeStretches(plot, clock, counts.Maximum);

            var area = AddArea(plot);
            for (var span = 0; span < means.Length && _load.Edges[span] < now; span++)
            {
                area.Points.Add(new DataPoint(clock.At(_load.Edges[span]), means[span]));
                area.Points.Add(new DataPoint(clock.At(Math.Min(_load.Edges[span + 1], now)), means[span]));
            }

            clock.Mark(plot, now);
            return Height;
        }
    }

    private void ShadeStretches(Plot plot, ClockAxis clock, double top)
    {
        if (run.Scenario.Terms is { Horizon: { } horizon, WarmUp: var warmUp })
        {
            Shade(0, warmUp, Palette.Highlight, "warm-up");
            Shade(horizon, _load.Whole.End, Palette.TypeColor(1), "after the horizon");
        }

        if (shown is { Name: { } name, Part: var part })
        {
            Shade(part.Start, part.End, Palette.TypeColor(3), name);
        }

        void Shade(double from, double to, OxyColor color, string label)
        {
            if (to > from)
            {
                var shade = plot.AddBarSeries(color.Faded(opacity: 60), label);
                shade.StrokeColor = color;
                shade.Items.Add(new RectangleBarItem(clock.At(from), 0, clock.At(to), top));
            }
        }
    }
}
