using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>The mean payoff and its interval, against the number of draws so far.</summary>
internal static class RunningMeanChart
{
    // In pixels.
    private const int Height = 200;

    // The intervals of fewer draws are so wide that they would flatten the rest.
    private const int MinDrawsShown = 5;

    /// <param name="estimates">The estimate after each draw.</param>
    /// <param name="target">Where the bottom axis ends.</param>
    public static Chart Create(Figure figure, IReadOnlyList<Estimate> estimates, int target) =>
        new("mean", $"The mean {figure.Noun} and its 95% interval, by number of draws", plot =>
            Draw(plot, figure, estimates, target)
        );

    private static double Draw(Plot plot, Figure figure, IReadOnlyList<Estimate> estimates, int target)
    {
        var draws = plot.AddNumberAxis(AxisPosition.Bottom, "Draws");
        draws.Minimum = 0;
        draws.Maximum = target;
        plot.AddNumberAxis(AxisPosition.Left, $"Mean {figure.Noun}");

        var shown = estimates.Where(estimate => estimate.N >= Math.Min(MinDrawsShown, estimates.Count)).ToList();
        var band = new AreaSeries { Color = OxyColors.Transparent, Fill = Palette.Other.Faded(opacity: 70) };
        band.Points.AddRange(Points(shown, estimate => estimate.High));
        band.Points2.AddRange(Points(shown, estimate => estimate.Low));
        plot.AddSeries(band, "95% interval");

        var line = new LineSeries { Color = Palette.Ink };
        line.Points.AddRange(Points(shown, estimate => estimate.Mean));
        plot.AddSeries(line, "mean");
        return Height;
    }

    private static IEnumerable<DataPoint> Points(List<Estimate> estimates, Func<Estimate, double?> value) =>
        estimates
            .Where(estimate => value(estimate) is not null)
            .Select(estimate => new DataPoint(estimate.N, value(estimate)!.Value));
}
