using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis.Sensitivity;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>Sampled points' mean payoffs against one input, and their trend.</summary>
internal static class InputChart
{
    private const int MaxDots = 256;
    private const int Height = 260;
    private const byte DotOpacity = 70;

    public static Chart Create(StudyLayout layout, string name, string path, SampledMeans payoffs, OxyColor color)
    {
        var title = layout.NameOf(path);
        var sampled = payoffs.Against(path).Take(MaxDots).ToList();
        var trend = payoffs.Trend(path);
        return new Chart(name, $"{layout.Judged.Title} against {title}", Draw);

        double Draw(Plot plot)
        {
            var inputAxis = plot.AddNumberAxis(AxisPosition.Bottom, title);
            if (sampled.TrueForAll(pair => double.IsInteger(pair.Input)))
            {
                inputAxis.MinimumMajorStep = 1;
            }

            var payoffAxis = plot.AddNumberAxis(AxisPosition.Left, layout.Judged.Title, layout.Judged.Figure.IsShare);
            payoffAxis.Minimum = Math.Min(0, sampled.Min(pair => pair.Figure));
            var dots = new ScatterSeries
            {
                MarkerType = MarkerType.Circle,
                MarkerSize = 2,
                MarkerFill = color.Faded(DotOpacity),
            };
            dots.Points.AddRange(sampled.Select(pair => new ScatterPoint(pair.Input, pair.Figure)));
            plot.AddSeries(dots);
            var line = plot.AddSeries(new LineSeries { Color = color, StrokeThickness = 2.5 });
            line.Points.AddRange(trend.Select(pair => new DataPoint(pair.Input, pair.Figure)));
            return Height;
        }
    }
}
