using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>
/// Curves along an axis whose values are not numbers. Each value has a row, which leaves room for its whole label.
/// </summary>
/// <param name="keptStep">The step that is shown even if the axis is thinned.</param>
internal sealed class CategoryChart(StudyLayout layout, Scenarios.Axis along, int keptStep, CurveSet set)
{
    public const int MaxSteps = 60;

    // In pixels.
    private const int AxisHeight = 70;
    private const int MinRowsHeight = 200;
    private const int GapBetweenRows = 16;
    private const int CurveHeight = 8;

    private readonly ShownAxis _rows = new(layout, along, MaxSteps, keptStep);

    private int RowHeight => GapBetweenRows + (CurveHeight * set.Curves.Count);

    /// <returns>The height of the content.</returns>
    public double Draw(Plot plot, Slice slice)
    {
        plot.SetTitle(slice.Title);
        var rowAxis = plot.AddRowAxis(_rows.Labels, _rows.Title);
        rowAxis.ExtraGridlines = [.. Enumerable.Range(0, _rows.Steps.Count - 1).Select(row => row + 0.5)];
        rowAxis.ExtraGridlineColor = Palette.Grid;

        set.AddAxis(plot, AxisPosition.Bottom);
        var marks = new StandingMarks();
        foreach (var (index, curve) in set.Curves.Index())
        {
            AddCurve(plot, curve, index, [.. _rows.Steps.Select(step => slice.Points[step])], marks);
        }

        marks.AddTo(plot);
        if (set.HasIntervals)
        {
            plot.AddFootnote(BarChart.IntervalsNote);
        }

        return AxisHeight + Math.Max(MinRowsHeight, RowHeight * _rows.Steps.Count);
    }

    private void AddCurve(Plot plot, Curve curve, int curveIndex, List<PointResults> points, StandingMarks marks)
    {
        // The curves lie one below another within a row, so that equal values do not hide each other.
        var offset = (curveIndex - ((set.Curves.Count - 1) / 2.0)) * CurveHeight / RowHeight;
        var intervals = plot.AddSeries(new LineSeries { Color = curve.Color, StrokeThickness = 1.5 });
        var means = new ScatterSeries
        {
            MarkerType = Palette.MarkerOfSeries(curveIndex),
            MarkerFill = curve.Color,
            MarkerSize = 3.2,
        };
        plot.AddSeries(means, curve.Label);
        foreach (var (row, point) in points.Index())
        {
            var estimate = curve.At(point);
            marks.Add(curve.StandingAt(point), estimate.Mean, row + offset);
            if (estimate.Mean is { } mean)
            {
                means.Points.Add(new ScatterPoint(mean, row + offset));
            }

            if (estimate is { Low: { } low, High: { } high })
            {
                intervals.Points.Add(new DataPoint(low, row + offset));
                intervals.Points.Add(new DataPoint(high, row + offset));
                intervals.Points.Add(DataPoint.Undefined);
            }
        }
    }
}
