using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Charts.OfStudies;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>The sections of a study's page that chart its metrics.</summary>
internal sealed class MetricSections
{
    // With more slices than this, the heat map shows the grid, and each metric is charted for one slice.
    private const int MaxSlicesShown = 3;

    // A gap below this share of the widest one would look flat beside it.
    private const double CloseUpShare = 0.1;

    // A panel that would fill less of a shared scale gets its own.
    private const double LeastShareOfScale = 0.5;

    private readonly StudyLayout _layout;
    private readonly StudyResults _results;

    // The slices along the first varied axis.
    private readonly IReadOnlyList<Slice> _slices;

    // The slices that get a chart: all if they are few, and otherwise the one through the best point.
    private readonly IReadOnlyList<Slice> _panels;

    public MetricSections(StudyLayout layout)
    {
        _layout = layout;
        _results = layout.Results;
        _slices = IsAnythingVaried ? layout.Slices(layout.VariedAxes[0]) : [];
        _panels = AreAllSlicesShown ? _slices : [layout.SliceThroughBest(layout.VariedAxes[0])];
    }

    private string Earned => _results.Study.Uses(Topic.Costs) ? "payoff, less the costs of pieces and time," : "payoff";

    private bool IsAnythingVaried => _layout.VariedAxes.Count > 0;

    private bool AreAllSlicesShown => _slices.Count <= MaxSlicesShown;

    private Axis ChartedAxis => _results.Study.Axes[_layout.VariedAxes[0]];

    private bool HasCategories => IsAnythingVaried && AxisValues.NumericSteps(ChartedAxis) is null;

    public Section JudgedLines() =>
        ChartSection(_layout.Judged.Figure.ChartName, _layout.Judged.Measure, JudgedCurves(), JudgedCaption());

    /// <summary>A heat map, for a grid of two or more axes.</summary>
    public Section? JudgedMap()
    {
        var hasPayoff = _layout.LeadMean(_layout.BestPoint).Mean is not null;
        if (_layout.VariedAxes.Count < 2 || !hasPayoff)
        {
            return null;
        }

        var map = new HeatMap(_layout);
        var caption = "";
        if (_layout.VariedAxes.Count > 2)
        {
            caption += " The other axes are held at the values in the title.";
        }

        if (map.IsThinned)
        {
            caption += $" Each axis is thinned to at most {HeatMap.MaxSteps} values.";
        }

        caption = Prose.Sentences(caption.TrimStart(), _layout.AdjustmentNote);
        return new Section($"{_layout.Judged.Title} over the grid") { Text = caption, Charts = [map.ToChart()] };
    }

    /// <summary>A histogram, for a study of one point.</summary>
    public Section? JudgedDistribution()
    {
        if (IsAnythingVaried)
        {
            return null;
        }

        var samples = _layout.JudgedPolicies.Select(policy => (policy.Name, DefinedValues(policy.Index)));
        var histogram = Histogram.CreateIfSpread(_layout.Judged.Figure, [.. samples]);
        return histogram is null
            ? null
            : new Section($"Distribution of the {_layout.Judged.Noun}") { Charts = [histogram] };
    }

    public Section ByPolicy(Figure figure) =>
        ChartSection(
            figure.ChartName,
            new Measure(figure.Label, figure.IsShare),
            CurvesByPolicy(figure.Name),
            $"{figure.Meaning}"
        );

    public Section ByType(Figure figure) =>
        ChartSection(
            figure.ChartName,
            new Measure($"{figure.Label} by type", figure.IsShare),
            CurvesByType(figure.Name),
            $"{figure.Meaning} This is under {_layout.LeadName}.{TypesCaption()}"
        );

    /// <returns>
    /// Null if the payoff has no bound, or if exact is the only policy and always has a proof, since every share is
    /// then 100%.
    /// </returns>
    public Section? ShareOfOptimumOrBound()
    {
        if (!_results.ArePayoffsBounded || RelativeMetrics.Includes(_layout.Judged.Figure.Name))
        {
            return null;
        }

        var isOptimumKnown = _results.IsOptimumKnown;
        if (isOptimumKnown && _results.Study.Policies.Count == 1 && !_results.Study.Uses(Topic.Estimates))
        {
            return null;
        }

        return isOptimumKnown ? ShareOfOptimum() : ShareOfBound();
    }

    private Section ShareOfOptimum() =>
        ShareSection(
            RunFigures.ShareOfOptimum,
            $"Each run's {Earned} over the optimum{_layout.OptimumBasis} on its draw."
        );

    private Section ShareOfBound() =>
        ShareSection(
            RunFigures.ShareOfBound,
            $"Each run's {Earned} over the least upper bound{_layout.OptimumBasis} on its draw, "
                + "which is the optimum "
                + "where that is proved. Each policy's share of the optimum is at least this."
        );

    private Section ShareSection(Figure figure, string caption)
    {
        var measure = new Measure(
            _layout.FigureOf(figure.Name).Label + _layout.OptimumBasis,
            IsShare: true,
            StartsAtZero: false
        );
        var curves = CurvesByPolicy(figure.Name);
        var section = ChartSection(figure.ChartName, measure, curves, $"{caption} The axis need not start at 0.");
        var widestGap = curves.Max(WidestGap);
        var close = curves.FindAll(curve =>
            WidestGap(curve) > Tolerance.Optimal && WidestGap(curve) < CloseUpShare * widestGap
        );
        if (close.Count == 0)
        {
            return section;
        }

        var closeUp = ChartSection($"{figure.ChartName}-close", measure, close, "");
        return section with
        {
            Text = $"{section.Text} The policies that come closest have a chart of their own too.",
            Charts = [.. section.Charts, .. closeUp.Charts],
        };
    }

    private double? WidestGap(Curve share) => _layout.Points.Max(point => 1 - share.At(point).Mean);

    private double[] DefinedValues(int policy) => [.. _results.Values(_layout.BestPoint, policy).OfType<double>()];

    private List<Curve> JudgedCurves() =>
        [.. _layout.JudgedPolicies.Select(policy => JudgedCurve(policy.Index, policy.Name))];

    private Curve JudgedCurve(int policy, string name) =>
        new(name, Palette.PolicyColor(name, _results.Study.Policies), point => point.Policies[policy].Judged)
        {
            IsLead = policy == _layout.LeadPolicyIndex,
            StandingAt = point => _layout.StandingOf(new Alternative(point.Point, policy)),
        };

    private List<Curve> CurvesByPolicy(string metric)
    {
        var curves = new List<Curve>();
        foreach (var (index, policy) in _results.Study.Policies.Index())
        {
            var color = Palette.PolicyColor(policy, _results.Study.Policies);
            curves.Add(
                new Curve(policy, color, point => point.Policies[index].ToCompare(metric))
                {
                    IsLead = index == _layout.LeadPolicyIndex,
                }
            );
        }

        return curves;
    }

    /// <summary>The lead policy's curves, for as many types as there are colours.</summary>
    private List<Curve> CurvesByType(string metric)
    {
        var curves = new List<Curve>();
        foreach (var (index, type) in _results.Study.Types.Take(Palette.TypeColorCount).Index())
        {
            var color = Palette.TypeColor(index);
            var typeMetric = Metric.NameForType(metric, type);
            curves.Add(
                new Curve(_layout.LabelOf(typeMetric) ?? type, color, point => _layout.LeadEstimate(point, typeMetric))
            );
        }

        return curves;
    }

    private string TypesCaption() =>
        _results.Study.Types.Count > Palette.TypeColorCount
            ? $" The first {Palette.TypeColorCount} types are shown, and summary.csv has all."
            : "";

    private string JudgedCaption()
    {
        var caption =
            StudyTables.HasIntervals(_results) || !_results.HasVariance
                ? ""
                : "An interval needs two results, so there are none.";
        if (!AreAllSlicesShown && !AreSlicesLines(_layout.JudgedPolicies.Count()))
        {
            caption +=
                $" Of {Count(_slices.Count)} slices of the grid, "
                + "the charts along one axis show the one through the answer.";
        }

        if (HasCategories && ChartedAxis.Steps.Count > CategoryChart.MaxSteps)
        {
            caption += $" Rows are thinned to {CategoryChart.MaxSteps} of {Count(ChartedAxis.Steps.Count)} values.";
        }
        else if (IsAnythingVaried && _slices[0].Points.Count > LineChart.MaxSteps)
        {
            caption += $" Lines are thinned to {LineChart.MaxSteps} of {Count(_slices[0].Points.Count)} values.";
        }

        return caption;
    }

    private Section ChartSection(string name, Measure measure, List<Curve> curves, string caption)
    {
        // With nothing varied there is no axis to draw lines along, so the curves become bars.
        var charts = IsAnythingVaried ? ChartsAlongAxis(name, measure, curves) : [Bars(name, measure, curves)];
        var adjustment = IsAnythingVaried ? _layout.AdjustmentNote : null;
        return new Section(measure.Title) { Text = Prose.Sentences(caption.TrimStart(), adjustment), Charts = charts };
    }

    private Chart Bars(string name, Measure measure, List<Curve> curves)
    {
        // A row without a bar would pass for 0.
        var bars = curves
            .Select(curve => new Bar(
                StudyTables.Marked(curve.Label, curve.StandingAt(_layout.BestPoint)),
                curve.Color,
                curve.At(_layout.BestPoint)
            ))
            .ToList();
        var defined = bars.FindAll(bar => bar.Value.Mean is not null);
        return BarChart.Create(name, "", measure, defined.Count > 0 ? defined : bars);
    }

    /// <summary>Panels of one curve each are harder to compare than the lines of one chart.</summary>
    private bool AreSlicesLines(int curves) =>
        curves == 1 && _slices.Count > 1 && _slices.Count <= Palette.TypeColorCount;

    private List<Chart> ChartsAlongAxis(string name, Measure measure, List<Curve> curves)
    {
        if (!AreSlicesLines(curves.Count))
        {
            return PanelCharts(name, measure, curves, _panels);
        }

        var lines = _slices.Select(
            (slice, index) =>
                new Curve(slice.Title, Palette.TypeColor(index), point => curves[0].At(slice.Points[StepOf(point)]))
                {
                    StandingAt = point => curves[0].StandingAt(slice.Points[StepOf(point)]),
                }
        );
        return PanelCharts(name, measure, [.. lines], [_slices[0] with { Title = curves[0].Label }]);
    }

    private int StepOf(PointResults point) => _layout.StepsOf(point)[_layout.VariedAxes[0]];

    /// <summary>A chart for each panel. They share one scale, unless that would flatten some.</summary>
    private List<Chart> PanelCharts(string name, Measure measure, List<Curve> curves, IReadOnlyList<Slice> panels)
    {
        var shared = new CurveSet(measure, curves, panels.SelectMany(panel => panel.Points));
        var ownScales = panels.Select(panel => new CurveSet(measure, curves, panel.Points)).ToList();
        var sharesScale = ownScales.TrueForAll(own => own.Reach >= LeastShareOfScale * shared.Reach);
        var charts = new List<Chart>();
        foreach (var (index, panel) in panels.Index())
        {
            var description = $"{measure.Title} against {ShownAxis.Name(_layout, ChartedAxis)} {panel.Title}".Trim();
            var panelName = Chart.PanelName(name, index, panels.Count);
            var set = sharesScale ? shared : ownScales[index];
            var chart = new Chart(panelName, description, plot => Draw(plot, set, panel));
            charts.Add(sharesScale ? chart : chart.WithFootnote("Each chart has its own scale."));
        }

        return charts;
    }

    private double Draw(Plot plot, CurveSet set, Slice panel) =>
        HasCategories
            ? new CategoryChart(_layout, ChartedAxis, StepOf(_layout.BestPoint), set).Draw(plot, panel)
            : new LineChart(_layout, ChartedAxis, set).Draw(plot, panel);
}
