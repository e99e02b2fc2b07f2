using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Content;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts;

/// <summary>Something that is measured at every point of a study.</summary>
internal sealed record Curve(string Label, OxyColor Color, Func<PointResults, Estimate> At);

/// <summary>Curves along one axis of a study, each with its confidence band.</summary>
internal sealed record LineChart(
    Scenarios.Axis Along,
    Measure Measure,
    IReadOnlyList<Curve> Curves,
    (double Min, double Max) Range
)
{
    public const int MostSteps = 150;

    private const int MostMarkers = 30;

    public Chart Of(string name, Slice slice) =>
        new(name, $"{Measure.Title} against {StudyLayout.Name(Along.Paths[0])} {slice.Title}".Trim(), plot =>
        {
            plot.Title(slice.Title);
            var numbers = StudyLayout.Numbers(Along);
            AddBottomAxis(plot, numbers);
            var left = plot.NumberAxis(AxisPosition.Left, Measure.Title, Measure.IsShare);
            (left.Minimum, left.Maximum) = Range;
            var steps = slice
                .Points.Select((point, step) => (X: numbers?[step] ?? step, Point: point))
                .OrderBy(step => step.X)
                .ToList()
                .Thin(MostSteps);
            foreach (var (index, curve) in Curves.Index())
            {
                var values = steps.Select(step => (step.X, Y: curve.At(step.Point))).ToList();
                AddBands(plot, curve.Color, values, isContinuous: numbers is not null);
                var line = new LineSeries
                {
                    Color = curve.Color,
                    StrokeThickness = 1.8,
                    LineStyle = numbers is null ? LineStyle.None : LineStyle.Solid,
                    MarkerType =
                        steps.Count <= MostMarkers || numbers is null ? Palette.Marker(index) : MarkerType.None,
                    MarkerFill = curve.Color,
                    MarkerSize = 3.2,
                };
                plot.Add(line, curve.Label)
                    .Points.AddRange(
                        values.Select(value =>
                            value.Y.Mean is { } mean ? new DataPoint(value.X, mean) : DataPoint.Undefined
                        )
                    );
            }

            return plot.IsNarrow ? 270 : 330;
        });

    // A band breaks where the interval is undefined. Values that are not numbers have nothing between them.
    private static void AddBands(Plot plot, OxyColor color, List<(double X, Estimate Y)> values, bool isContinuous)
    {
        AreaSeries? band = null;
        foreach (var (x, y) in values)
        {
            band = isContinuous && y.HalfWidth is not null ? band : null;
            if (y is { Low: { } low, High: { } high })
            {
                band ??= plot.Add(new AreaSeries { Fill = color.Faded(50), StrokeThickness = 0 });
                foreach (var at in isContinuous ? [x] : (double[])[x - 0.15, x + 0.15])
                {
                    band.Points.Add(new DataPoint(at, high));
                    band.Points2.Add(new DataPoint(at, low));
                }
            }
        }
    }

    private void AddBottomAxis(Plot plot, IReadOnlyList<double>? numbers)
    {
        var title = StudyLayout.Name(Along.Paths[0]) + (Along.Paths.Count > 1 ? ", with its linked values" : "");
        if (numbers is null)
        {
            plot.LabelAxis(
                AxisPosition.Bottom,
                title,
                [.. Along.Steps.Select(step => string.Join(", ", step.Select(StudyLayout.Value)))]
            );
            return;
        }

        // Values such as 10, 100, 1000 would crowd the left end of a linear axis.
        var (min, max, median) = (numbers.Min(), numbers.Max(), numbers.Order().ElementAt((numbers.Count - 1) / 2));
        var isLogarithmic = numbers.Count > 2 && min > 0 && max >= 50 * min && median < max / 5;
        var axis = plot.NumberAxis(
            AxisPosition.Bottom,
            isLogarithmic ? $"{title} (log scale)" : title,
            isLogarithmic: isLogarithmic
        );
        var margin = isLogarithmic ? 0 : 0.02 * (max - min);
        (axis.Minimum, axis.Maximum) = isLogarithmic ? (min / 1.15, max * 1.15) : (min - margin, max + margin);
        axis.MinimumMajorStep = numbers.All(double.IsInteger) ? 1 : 0;
    }
}
