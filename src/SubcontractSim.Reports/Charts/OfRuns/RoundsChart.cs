using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Market.Rounds;
using SubcontractSim.Reports.Charts.Drawing;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>Something that is measured in every block of a run's rounds.</summary>
internal sealed record RoundCurve(string Label, OxyColor Color, Func<RoundBlock, double?> In);

/// <summary>Curves over the rounds of a run, with the reported rounds shaded.</summary>
internal sealed class RoundsChart(RoundHistory history, Measure measure, IReadOnlyList<RoundCurve> curves)
{
    // In pixels.
    private const int NarrowHeight = 270;
    private const int WideHeight = 320;

    // The left axis runs a little past the greatest value.
    private const double Margin = 1.04;

    // A round takes this much of the bottom axis on each side of its number.
    private const double HalfRound = 0.5;

    public Chart Create(string name) => new(name, $"{measure.Title} over the rounds", Draw);

    private double Draw(Plot plot)
    {
        AddAxes(plot);
        plot.Model.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumX = history.Rounds - history.ReportedRounds + HalfRound,
                Fill = Palette.Other.Faded(opacity: 45),
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        foreach (var (index, curve) in curves.Index())
        {
            var line = new LineSeries
            {
                Color = curve.Color,
                StrokeThickness = 1.8,
                LineStyle = Palette.LineStyleOfSeries(index),
            };
            line.Points.AddRange(history.Blocks.Select(block => PointOf(block, curve)));
            plot.AddSeries(line, curve.Label);
        }

        return plot.IsNarrow ? NarrowHeight : WideHeight;
    }

    private void AddAxes(Plot plot)
    {
        var rounds = plot.AddNumberAxis(AxisPosition.Bottom, "Round");
        rounds.Minimum = HalfRound;
        rounds.Maximum = history.Rounds + HalfRound;
        rounds.MinimumMajorStep = 1;

        var greatest = curves.SelectMany(curve => history.Blocks.Select(curve.In)).Max() ?? 0;
        var values = plot.AddNumberAxis(AxisPosition.Left, measure.Title, measure.IsShare);
        values.Minimum = 0;
        values.Maximum = measure.IsShare || greatest <= 0 ? Margin : Margin * greatest;
    }

    private static DataPoint PointOf(RoundBlock block, RoundCurve curve) =>
        curve.In(block) is { } value
            ? new DataPoint((block.FirstRound + block.LastRound) / 2.0, value)
            : DataPoint.Undefined;
}
