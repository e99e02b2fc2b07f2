using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts;

internal sealed record Bar(string Label, OxyColor Color, Estimate Value);

/// <summary>
/// Labelled bars, each with its confidence interval if it has one. On an axis that does not start at 0, the length of a
/// bar would mislead, so each is a dot.
/// </summary>
internal static class BarChart
{
    public const string IntervalsNote = "The horizontal lines are 95% intervals.";

    // In pixels.
    private const int AxisHeight = 70;
    private const int RowHeight = 28;

    // As a share of a row's height.
    private const double HalfBarHeight = 0.33;

    /// <param name="peers">The values of the charts that share this one's scale.</param>
    public static Chart Create(
        string name,
        string title,
        Measure measure,
        IReadOnlyList<Bar> bars,
        IEnumerable<Estimate>? peers = null
    )
    {
        var description = $"{measure.Title} {title}".Trim();
        var valuesOnScale = peers ?? bars.Select(bar => bar.Value);
        return new Chart(name, description, Draw);

        double Draw(Plot plot)
        {
            plot.SetTitle(title);
            if (bars.Any(bar => bar.Value.HalfWidth is not null))
            {
                plot.AddFootnote(IntervalsNote);
            }

            plot.AddRowAxis([.. bars.Select(bar => bar.Label)]);
            measure.AddAxis(plot, AxisPosition.Bottom, valuesOnScale);
            foreach (var (row, bar) in bars.Index())
            {
                if (measure.StartsAtZero)
                {
                    AddBar(plot, row, bar);
                }
                else
                {
                    AddDot(plot, row, bar);
                }
            }

            return AxisHeight + (RowHeight * bars.Count);
        }
    }

    private static void AddBar(Plot plot, int row, Bar bar)
    {
        if (bar.Value.Mean is not { } mean)
        {
            return;
        }

        var series = plot.AddBarSeries(bar.Color);
        series.Items.Add(new RectangleBarItem(0, row - HalfBarHeight, mean, row + HalfBarHeight));
        if (bar.Value is { Low: { } low, High: { } high })
        {
            // The wider white line keeps the interval visible on a dark bar.
            plot.AddSeries(IntervalLine(row, low, high, OxyColors.White, thickness: 4));
            plot.AddSeries(IntervalLine(row, low, high, Palette.Ink, thickness: 2));
        }
    }

    private static void AddDot(Plot plot, int row, Bar bar)
    {
        if (bar.Value is { Low: { } low, High: { } high })
        {
            plot.AddSeries(IntervalLine(row, low, high, bar.Color, thickness: 2));
        }

        if (bar.Value.Mean is { } mean)
        {
            var dot = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = bar.Color };
            dot.Points.Add(new ScatterPoint(mean, row));
            plot.AddSeries(dot);
        }
    }

    private static LineSeries IntervalLine(int row, double low, double high, OxyColor color, double thickness) =>
        new()
        {
            Color = color,
            StrokeThickness = thickness,
            Points = { new DataPoint(low, row), new DataPoint(high, row) },
        };
}
