using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>The orders in hand and the busy processors, along the market's clock.</summary>
internal sealed class LoadChart(Run run)
{
    // In pixels.
    private const int Height = 220;

    // The left axis runs a little past the greatest value.
    private const double Margin = 1.05;

    private readonly LoadOverTime _load = new(run);

    /// <param name="now">Nothing later is shown.</param>
    public Section CreateSection(string heading, double now = double.PositiveInfinity) =>
        new(heading)
        {
            Id = "load",
            Text = Caption(),
            Charts =
            [
                Create("orders-in-hand", "Orders in hand", _load.InHand, _load.InHand.DefaultIfEmpty().Max(), now),
                Create("busy-processors", "Busy processors", _load.Busy, run.Scenario.Terms.Processors, now),
            ],
        };

    private string Caption()
    {
        var busy = run.Scenario.Terms.Processor.Setup > 0 ? "a piece or its set-up" : "a piece";
        var caption =
            "An order is in hand from its arrival until it is complete, whether or not it is served. "
            + $"A shared processor is busy during {busy}.";
        if (_load.IsAveraged)
        {
            var spans = _load.InHand.Length;
            caption +=
                $" Each of the {spans} steps is the mean over a time of {Rounded.Number(_load.Whole.Length / spans)}, "
                + "so brief peaks may be higher.";
        }

        return caption;
    }

    private Chart Create(string name, string title, double[] means, double greatest, double now)
    {
        return new Chart(name, $"{title} over time", Draw);

        double Draw(Plot plot)
        {
            var clock = new ClockAxis(_load.Whole, run.Scenario.Units);
            clock.AddTo(plot);
            var counts = plot.AddNumberAxis(AxisPosition.Left, title);
            counts.Minimum = 0;
            counts.Maximum = Margin * (greatest > 0 ? greatest : 1);
            counts.MinimumMajorStep = _load.IsAveraged ? 0 : 1;

            var area = new AreaSeries
            {
                Color = Palette.Ink,
                Color2 = OxyColors.Transparent,
                Fill = Palette.Other.Faded(opacity: 70),
                StrokeThickness = 1,
                MinimumSegmentLength = 0,
            };
            for (var span = 0; span < means.Length && _load.Edges[span] < now; span++)
            {
                area.Points.Add(new DataPoint(clock.At(_load.Edges[span]), means[span]));
                area.Points.Add(new DataPoint(clock.At(Math.Min(_load.Edges[span + 1], now)), means[span]));
            }

            plot.AddSeries(area);
            clock.Mark(plot, now);
            return Height;
        }
    }
}
