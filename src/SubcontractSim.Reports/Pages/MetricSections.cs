using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Content;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>The sections of a study's page that chart its metrics.</summary>
internal sealed class MetricSections
{
    // With more slices than this, the heat map shows the grid, and each metric is charted for one slice.
    private const int MaxSlicesShown = 3;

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

    private bool IsAnythingVaried => _layout.VariedAxes.Count > 0;

    private bool AreAllSlicesShown => _slices.Count <= MaxSlicesShown;

    private Axis ChartedAxis => _results.Study.Axes[_layout.VariedAxes[0]];

    private bool HasCategories => IsAnythingVaried && AxisValues.NumericSteps(ChartedAxis) is null;

    public Section Payoff() =>
        ChartSection("payoff", new Measure("Mean payoff"), CurvesByPolicy(RunFigures.Payoff.Name), PayoffCaption());

    /// <summary>A heat map, for a grid of two or more axes.</summary>
    public Section? PayoffMap()
    {
        var hasPayoff = _layout.LeadPayoff(_layout.BestPoint).Mean is not null;
        if (_layout.VariedAxes.Count < 2 || !hasPayoff)
        {
            return null;
        }

        var map = new HeatMap(_layout);
        var caption = map.HasBestCell ? "The best point is outlined." : "Every cell has the same mean payoff.";
        if (_layout.VariedAxes.Count > 2)
        {
            caption += " The other axes are held at the values in the title.";
        }

        if (map.IsThinned)
        {
            caption += $" Each axis is thinned to at most {HeatMap.MaxSteps} values.";
        }

        caption = $"{caption} {SelectionFindings.ScalingNote(_results)}".TrimEnd();
        return new Section("Mean payoff over the grid") { Text = caption, Charts = [map.ToChart()] };
    }

    /// <summary>A histogram, for a study of one point.</summary>
    public Section? PayoffDistribution()
    {
        if (IsAnythingVaried)
        {
            return null;
        }

        var samples = _results.Study.Policies.Select((policy, index) => (policy, DefinedPayoffs(index)));
        var histogram = Histogram.CreateIfSpread([.. samples]);
        return histogram is null ? null : new Section("Distribution of the payoff") { Charts = [histogram] };
    }

    /// <summary>How the savings are divided, and how much of the greatest savings is reached.</summary>
    public IEnumerable<Section> Bidding(BiddingFindings bidding)
    {
        if (bidding.IsEfficiencyKnownAt(_layout.Points))
        {
            yield return ChartSection(
                "share-kept",
                new Measure("Share kept", IsShare: true),
                CurvesByPolicy(RunFigures.ShareKept.Name),
                "Each run's payoff over the greatest possible savings, which truthful agents would pay as bid."
            );
            yield return ChartSection(
                "efficiency",
                new Measure("Efficiency", IsShare: true),
                CurvesByPolicy(RunFigures.Efficiency.Name),
                "Each run's savings over the greatest possible savings."
            );
        }

        yield return ChartSection(
            "savings",
            new Measure("Mean savings"),
            CurvesByPolicy(RunFigures.Savings.Name),
            "What the time saved is worth to the agents, before they pay for it."
        );
        yield return ChartSection(
            "surplus",
            new Measure("Surplus by type"),
            CurvesByType("surplus"),
            $"What all the agents of a type keep together under {_layout.LeadName}.{TypesCaption()}"
        );
    }

    /// <returns>
    /// Null if the payoff has no bound, or if exact is the only policy and always has a proof, since every share is
    /// then 100%.
    /// </returns>
    public Section? ShareOfOptimumOrBound()
    {
        if (!_results.ArePayoffsBounded)
        {
            return null;
        }

        var isOptimumKnown = _results.Study.Metrics.Contains(RunFigures.ShareOfOptimum.Name) && _results.AtLimit == 0;
        if (isOptimumKnown && _results.Study.Policies.Count == 1)
        {
            return null;
        }

        return isOptimumKnown ? ShareOfOptimum() : ShareOfBound();
    }

    public Section Speedup() =>
        ChartSection(
            "speedup",
            new Measure("Mean speedup"),
            CurvesByType("mean_speedup"),
            $"The time that an agent of each type saves under {_layout.LeadName}. "
                + $"One that is not served counts as 0.{TypesCaption()}"
        );

    public Section ShareServed() =>
        ChartSection(
            "served",
            new Measure("Share served", IsShare: true),
            CurvesByType("share_served"),
            $"The share of each type's agents that {_layout.LeadName} serves.{TypesCaption()}"
        );

    private Section ShareOfOptimum()
    {
        var title = _results.ArePointsPlain ? "Share of the optimum" : "Share of the best for the bids";
        var caption = _results.ArePointsPlain
            ? "Each run's payoff over the optimum for the same agents."
            : "Each run's payoff over the most that a schedule earns with the same bids and pricing.";
        return ShareSection("share-of-optimum", title, RunFigures.ShareOfOptimum.Name, caption);
    }

    private Section ShareOfBound()
    {
        var title = _results.ArePointsPlain ? "Share of the upper bound" : "Share of the bound for the bids";
        var caption = _results.ArePointsPlain
            ? "Each run's payoff over the least upper bound for the same agents, which is the optimum where that is "
                + "proved. Each policy's share of the optimum is at least this."
            : "Each run's payoff over a bound on what a schedule earns with the same bids and pricing.";
        return ShareSection("share-of-bound", title, RunFigures.ShareOfBound.Name, caption);
    }

    private Section ShareSection(string name, string title, string metric, string caption) =>
        ChartSection(
            name,
            new Measure(title, IsShare: true, StartsAtZero: false),
            CurvesByPolicy(metric),
            $"{caption} The axis need not start at 0."
        );

    private double[] DefinedPayoffs(int policy) => [.. _results.Payoffs(_layout.BestPoint, policy).OfType<double>()];

    private List<Curve> CurvesByPolicy(string metric)
    {
        var curves = new List<Curve>();
        foreach (var (index, policy) in _results.Study.Policies.Index())
        {
            var color = Palette.PolicyColor(policy, _results.Study.Policies);
            curves.Add(new Curve(policy, color, point => point.Policies[index].ToCompare(metric)));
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
                new Curve(type, color, point => point.Policies[_layout.LeadPolicyIndex].Metrics[typeMetric].Estimate)
            );
        }

        return curves;
    }

    private string TypesCaption() =>
        _results.Study.Types.Count > Palette.TypeColorCount
            ? $" The first {Palette.TypeColorCount} types are shown, and summary.csv has all."
            : "";

    private string PayoffCaption()
    {
        var caption = StudyTables.HasIntervals(_results) ? "" : "An interval needs two results, so there are none.";
        if (!AreAllSlicesShown)
        {
            caption +=
                $" Of {Count(_slices.Count)} slices of the grid, "
                + "the charts along one axis show the one through the best point.";
        }

        if (HasCategories && ChartedAxis.Steps.Count > CategoryChart.MaxSteps)
        {
            caption += $" Rows are thinned to {CategoryChart.MaxSteps} of {Count(ChartedAxis.Steps.Count)} values.";
        }
        else if (IsAnythingVaried && _slices[0].Points.Count > LineChart.MaxSteps)
        {
            caption += $" Lines are thinned to {LineChart.MaxSteps} of {Count(_slices[0].Points.Count)} values.";
        }

        // With nothing varied, only the best point is shown, and its mean is never scaled.
        return IsAnythingVaried ? $"{caption} {SelectionFindings.ScalingNote(_results)}".TrimEnd() : caption;
    }

    private string IntervalsCaption()
    {
        var marks = IsAnythingVaried && !HasCategories ? "bands" : "horizontal lines";
        return StudyTables.HasIntervals(_results) ? $" The {marks} are 95% intervals of the mean." : "";
    }

    private Section ChartSection(string name, Measure measure, List<Curve> curves, string caption)
    {
        // With nothing varied there is no axis to draw lines along, so the curves become bars.
        var charts = IsAnythingVaried ? PanelCharts(name, measure, curves) : [Bars(name, measure, curves)];
        return new Section(measure.Title) { Text = $"{caption}{IntervalsCaption()}".TrimStart(), Charts = charts };
    }

    private Chart Bars(string name, Measure measure, List<Curve> curves)
    {
        var bars = curves.ConvertAll(curve => new Bar(curve.Label, curve.Color, curve.At(_layout.BestPoint)));
        return BarChart.Create(name, "", measure, bars);
    }

    /// <summary>A chart for each panel, all to one scale.</summary>
    private List<Chart> PanelCharts(string name, Measure measure, List<Curve> curves)
    {
        var set = new CurveSet(measure, curves, _panels.SelectMany(panel => panel.Points));
        var bestStep = _layout.StepsOf(_layout.BestPoint)[_layout.VariedAxes[0]];
        Func<Plot, Slice, double> draw = HasCategories
            ? new CategoryChart(ChartedAxis, bestStep, set).Draw
            : new LineChart(ChartedAxis, set).Draw;
        var charts = new List<Chart>();
        foreach (var (index, panel) in _panels.Index())
        {
            var description = $"{measure.Title} against {ShownAxis.Name(ChartedAxis)} {panel.Title}".Trim();
            var panelName = Chart.PanelName(name, index, _panels.Count);
            charts.Add(new Chart(panelName, description, plot => draw(plot, panel)));
        }

        return charts;
    }
}
