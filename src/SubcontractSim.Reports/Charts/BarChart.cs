using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts;

internal sealed record Bar(string Label, OxyColor Color, Estimate Value);

/// <summary>Labelled bars from zero, each with its interval if it has one.</summary>
internal static class BarChart
{
    /// <param name="peers">The values of the charts that share this one's scale.</param>
    public static Chart Of(
        string name,
        string title,
        Measure measure,
        IReadOnlyList<Bar> bars,
        IEnumerable<Estimate>? peers = null
    ) => new(name, $"{measure.Title} {title}".Trim(), plot =>
        {
            plot.Title(title);
            plot.Rows([.. bars.Select(bar => bar.Label)]);
            var axis = plot.NumberAxis(AxisPosition.Bottom, measure.Title, measure.IsShare);
            (axis.Minimum, axis.Maximum) = Measure.Range(peers ?? bars.Select(bar => bar.Value));
            foreach (var (row, (_, color, value)) in bars.Index().Where(bar => bar.Item.Value.Mean is not null))
            {
                plot.Bars(color).Items.Add(new RectangleBarItem(0, row - 0.33, value.Mean!.Value, row + 0.33));
                if (value is { Low: { } low, High: { } high })
                {
                    // The white edge keeps the interval visible on a dark bar.
                    plot.Add(
                        new LineSeries
                        {
                            Color = OxyColors.White,
                            StrokeThickness = 4,
                            Points = { new(low, row), new(high, row) },
                        }
                    );
                    plot.Add(
                        new LineSeries
                        {
                            Color = Palette.Ink,
                            StrokeThickness = 2,
                            Points = { new(low, row), new(high, row) },
                        }
                    );
                }
            }

            return 70 + (28 * bars.Count);
        });
}
