using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>The judged figure against a limited one, with the points that no other beats on both marked.</summary>
internal sealed class TradeOffChart(StudyLayout layout, Limit limit)
{
    // In pixels.
    private const int Height = 320;
    private const int MaxBeatenDots = 1000;
    private const double AxisPadding = 0.06;

    private readonly Figure _limited = layout.FigureOf(limit.Metric);

    public static Section CreateSection(StudyLayout layout, Limit limit, int index)
    {
        var chart = new TradeOffChart(layout, limit);
        var heading = $"{layout.Judged.Title} against the {chart._limited.Noun}";
        return new Section(heading)
        {
            Text = Prose.Sentences(
                $"Each dot is a point under {layout.LeadName}, and a broken line is the limit.",
                layout.AdjustmentNote
            ),
            Charts = [new Chart(Chart.PanelName("trade-off", index, layout.Limits.Count), heading, chart.Draw)],
        };
    }

    /// <summary>
    /// The points that no other equals or beats on both figures, from the one that suits the limit best.
    /// </summary>
    public List<PointResults> Unbeaten()
    {
        var front = new List<PointResults>();
        foreach (var point in DefinedPoints().OrderBy(Strain).ThenByDescending(layout.LeadScore))
        {
            if (front.Count == 0 || layout.LeadScore(point) > layout.LeadScore(front[^1]))
            {
                front.Add(point);
            }
        }

        return front;
    }

    private double? Limited(PointResults point) => layout.LeadEstimate(point, limit.Metric).Mean;

    /// <summary>Less is better. All the means within a range of two ends are as good.</summary>
    private double Strain(PointResults point)
    {
        var mean = Limited(point)!.Value;
        return limit switch
        {
            { Min: { } min, Max: { } max } => Math.Abs(mean - Math.Clamp(mean, min, max)),
            { Min: not null } => -mean,
            _ => mean,
        };
    }

    private IEnumerable<PointResults> DefinedPoints() =>
        layout.Results.Points.Where(point => Limited(point) is not null && layout.LeadScore(point) is not null);

    private double Draw(Plot plot)
    {
        var front = Unbeaten();
        var limitedAxis = plot.AddNumberAxis(AxisPosition.Bottom, _limited.Label, _limited.IsShare);
        var judgedAxis = plot.AddNumberAxis(AxisPosition.Left, layout.Judged.Title, layout.Judged.Figure.IsShare);
        foreach (var axis in new[] { limitedAxis, judgedAxis })
        {
            axis.MinimumPadding = AxisPadding;
            axis.MaximumPadding = AxisPadding;
        }

        AddDots(
            plot,
            DefinedPoints().Except(front).ToList().Thin(MaxBeatenDots),
            Palette.Other,
            size: 3,
            "beaten on both"
        );
        AddDots(plot, front, Palette.Highlight, size: 4.5, "unbeaten");
        foreach (var end in new[] { limit.Min, limit.Max }.OfType<double>())
        {
            plot.Model.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Vertical,
                    X = end,
                    Color = Palette.Ink,
                }
            );
        }

        return Height;
    }

    private void AddDots(Plot plot, IEnumerable<PointResults> points, OxyColor color, double size, string legend)
    {
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerFill = color,
            MarkerSize = size,
        };
        dots.Points.AddRange(
            points.Select(point => new ScatterPoint(Limited(point)!.Value, layout.LeadMean(point).Mean!.Value))
        );
        plot.AddSeries(dots, legend);
    }
}
