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

/// <summary>The judged figure against a limited one, with names on the points that no other beats on both.</summary>
internal sealed class TradeOffChart(StudyLayout layout, Limit limit)
{
    // In pixels.
    private const int Height = 320;
    private const int MaxBeatenDots = 1000;
    private const int MaxNames = 8;
    private const double AxisPadding = 0.08;

    private readonly Figure _limited = layout.FigureOf(limit.Metric);

    public static Section CreateSection(StudyLayout layout, Limit limit, int index)
    {
        var chart = new TradeOffChart(layout, limit);
        var heading = $"{layout.Judged.Title} against the {chart._limited.Noun}";
        return new Section(heading)
        {
            Text = Prose.Sentences(
                $"Each dot is a point under {layout.LeadName}. Those that no other beats on both figures are numbered.",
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

    /// <summary>
    /// How badly a point suits the limit, where less is better. If the limit has both a minimum and a maximum, all
    /// means between them are equally good.
    /// </summary>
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
        var marks = new StandingMarks();
        foreach (var point in DefinedPoints())
        {
            marks.Add(layout.StandingOf(point), Limited(point), layout.LeadMean(point).Mean);
        }

        marks.AddTo(plot);
        AddLimit(plot, limitedAxis);
        AddNames(plot, front);
        return Height;
    }

    private void AddLimit(Plot plot, OxyPlot.Axes.Axis axis)
    {
        double[] ends = [.. new[] { limit.Min, limit.Max }.OfType<double>()];
        var shown = DefinedPoints().Select(point => Limited(point)!.Value).Concat(ends).ToList();
        var margin = AxisPadding * Math.Max(shown.Max() - shown.Min(), Math.Abs(shown.Max()) / 100);
        axis.Minimum = shown.Min() - margin;
        axis.Maximum = shown.Max() + margin;
        plot.AddFootnote($"The broken line is the limit: {layout.Describe(limit)}.");
        foreach (var end in ends)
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
    }

    /// <summary>A dot has only room for a number, so the names stand below the chart.</summary>
    private void AddNames(Plot plot, List<PointResults> front)
    {
        if (layout.VariedAxes.Count == 0)
        {
            return;
        }

        var chosen = DefinedPoints().Where(point => layout.StandingOf(point) == Standing.Chosen).Take(MaxNames);
        foreach (var (index, point) in front.Thin(MaxNames).Union(chosen).OrderBy(Limited).Index())
        {
            plot.AddFootnote($"{index + 1}: {layout.Describe(point)}");
            plot.Model.Annotations.Add(
                new TextAnnotation
                {
                    Text = $"{index + 1}",
                    TextPosition = new DataPoint(Limited(point)!.Value, layout.LeadMean(point).Mean!.Value),
                    Offset = new ScreenVector(0, -6),
                    Stroke = OxyColors.Undefined,
                    ClipByXAxis = false,
                    ClipByYAxis = false,
                }
            );
        }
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
