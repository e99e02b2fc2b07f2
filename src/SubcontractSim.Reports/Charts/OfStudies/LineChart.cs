using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>Curves along a numeric axis of a study, each with its confidence band.</summary>
internal sealed class LineChart(StudyLayout layout, Scenarios.Axis along, CurveSet set)
{
    public const int MaxSteps = 150;

    private const int MaxMarkers = 30;

    // In pixels.
    private const int NarrowHeight = 270;
    private const int WideHeight = 330;

    // The room at each end of the bottom axis: a share of a linear axis, and a factor on a logarithmic one.
    private const double LinearMargin = 0.02;
    private const double LogarithmicMargin = 1.15;

    // An axis is logarithmic if its greatest value is this many times its least, and this many times its median.
    private const double LogScaleMaxToMin = 50;
    private const double LogScaleMaxToMedian = 5;

    private readonly IReadOnlyList<double> _numbers = AxisValues.NumericSteps(along)
        ?? throw new ArgumentException("The axis is not numeric.", nameof(along));

    /// <returns>The height of the content.</returns>
    public double Draw(Plot plot, Slice slice)
    {
        plot.SetTitle(slice.Title);
        AddBottomAxis(plot);
        set.AddAxis(plot, AxisPosition.Left);
        var steps = ShownSteps(slice);
        var marks = new StandingMarks();
        foreach (var (index, curve) in set.Curves.Index().OrderBy(curve => curve.Item.IsLead))
        {
            var values = steps.Select(step => new CurveValue(step.X, curve.At(step.Point))).ToList();
            AddConfidenceBands(plot, curve.Color, values);
            AddMeans(plot, curve, index, values);
            foreach (var (step, point) in slice.Points.Index())
            {
                marks.Add(curve.StandingAt(point), _numbers[step], curve.At(point).Mean);
            }
        }

        marks.AddTo(plot);
        if (set.HasIntervals)
        {
            plot.AddFootnote("The bands are 95% intervals of the mean.");
        }

        return plot.IsNarrow ? NarrowHeight : WideHeight;
    }

    private IReadOnlyList<Step> ShownSteps(Slice slice)
    {
        var steps = slice.Points.Select((point, index) => new Step(_numbers[index], point));
        return steps.OrderBy(step => step.X).ToList().Thin(MaxSteps);
    }

    private void AddMeans(Plot plot, Curve curve, int curveIndex, List<CurveValue> values)
    {
        var isBeneathLead = !curve.IsLead && set.Curves.Any(other => other.IsLead);
        var hasMarkers = values.Count <= MaxMarkers;
        var line = new LineSeries
        {
            Color = curve.Color,
            // A line beneath the lead is wider, so that it shows where the two are equal.
            StrokeThickness = isBeneathLead ? 3.2 : 1.8,
            LineStyle = LineStyle.Solid,
            MarkerType = hasMarkers ? Palette.MarkerOfSeries(curveIndex) : MarkerType.None,
            MarkerFill = curve.Color,
            MarkerSize = isBeneathLead ? 4.2 : 3.2,
        };
        line.Points.AddRange(values.Select(MeanPoint));
        plot.AddSeries(line, curve.Label);
    }

    // OxyPlot breaks a line at an undefined point.
    private static DataPoint MeanPoint(CurveValue value) =>
        value.Estimate.Mean is { } mean ? new DataPoint(value.X, mean) : DataPoint.Undefined;

    private static void AddConfidenceBands(Plot plot, OxyColor color, List<CurveValue> values)
    {
        AreaSeries? band = null;
        foreach (var (x, estimate) in values)
        {
            if (estimate is not { Low: { } low, High: { } high })
            {
                // The band ends here, and the next interval starts a new one.
                band = null;
                continue;
            }

            band ??= plot.AddSeries(new AreaSeries { Fill = color.Faded(opacity: 50), StrokeThickness = 0 });
            band.Points.Add(new DataPoint(x, high));
            band.Points2.Add(new DataPoint(x, low));
        }
    }

    private void AddBottomAxis(Plot plot)
    {
        var title = ShownAxis.NumericTitle(layout, along);
        var axis = NeedsLogScale(_numbers)
            ? AddLogarithmicAxis(plot, title, _numbers)
            : AddLinearAxis(plot, title, _numbers);
        axis.MinimumMajorStep = _numbers.All(double.IsInteger) ? 1 : 0;
    }

    // Values such as 10, 100, 1000 would crowd the left end of a linear axis.
    private static bool NeedsLogScale(IReadOnlyList<double> numbers)
    {
        var min = numbers.Min();
        if (numbers.Count <= 2 || min <= 0)
        {
            return false;
        }

        var max = numbers.Max();
        var median = numbers.Order().ElementAt((numbers.Count - 1) / 2);
        return max >= LogScaleMaxToMin * min && median < max / LogScaleMaxToMedian;
    }

    private static Axis AddLogarithmicAxis(Plot plot, string title, IReadOnlyList<double> numbers)
    {
        var axis = plot.AddNumberAxis(AxisPosition.Bottom, $"{title} (log scale)", isLogarithmic: true);
        axis.Minimum = numbers.Min() / LogarithmicMargin;
        axis.Maximum = numbers.Max() * LogarithmicMargin;
        return axis;
    }

    private static Axis AddLinearAxis(Plot plot, string title, IReadOnlyList<double> numbers)
    {
        var axis = plot.AddNumberAxis(AxisPosition.Bottom, title);
        var margin = LinearMargin * (numbers.Max() - numbers.Min());
        axis.Minimum = numbers.Min() - margin;
        axis.Maximum = numbers.Max() + margin;
        return axis;
    }

    private sealed record Step(double X, PointResults Point);

    private sealed record CurveValue(double X, Estimate Estimate);
}
