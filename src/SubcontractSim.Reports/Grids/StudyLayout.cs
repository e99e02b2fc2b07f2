using SubcontractSim.Input;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Reports.Grids;

/// <summary>How an alternative stands in a study's answer.</summary>
internal enum Standing
{
    Chosen,
    Allowed,
    BreaksLimit,
}

/// <summary>Chooses how to look at a study: by which policy, along which axis, and in which slices.</summary>
internal sealed class StudyLayout
{
    public const string Adjustment = "Points with fewer draws have their means adjusted for the luck of those draws.";

    private const double LeastShareShown = 0.0005;

    private readonly IReadOnlyList<Axis> _axes;
    private readonly HashSet<Alternative> _chosen;

    public StudyLayout(StudyResults results)
    {
        Results = results;
        Points = results.Points;
        _axes = results.Study.Axes;
        Judged = new JudgedFigure(FigureOf(results.Study.Goal.Metric), results.Study.Goal.Minimizes);
        if (results.Study.Judging?.Baseline is { } baseline)
        {
            Judged = Judged.Over(baseline);
        }

        var decisions = results.Decisions;
        _chosen = [.. decisions.Chosen];
        var unlimited = decisions.Answers.Select(answer => answer.BestOfAll).OfType<Alternative>();
        var shown =
            _chosen.Count > 0 ? decisions.Chosen : unlimited.DefaultIfEmpty(decisions.Answers[0].Alternatives[0]);
        var others = decisions.Answers.SelectMany(answer => answer.Alternatives);
        Focus = BestBesideBaseline(shown) ?? BestBesideBaseline(others)!;
        IsAllTheSame =
            decisions.Answers is [{ Rivals.Count: > 0 } only]
            && only.Rivals.Count(rival => rival.IsEqual) == only.Alternatives.Count - 1;
        VariedAxes = AxisOrder.Choose(_axes, results.Sensitivity?.Ranking(LeadPolicyIndex));
        Mix = MixLayout.Create(this);
    }

    public StudyResults Results { get; }

    public JudgedFigure Judged { get; }

    public IReadOnlyList<Limit> Limits => Results.Study.Limits;

    /// <summary>The points in view: all of them, except in the layout <see cref="AtBestMix"/>.</summary>
    public IReadOnlyList<PointResults> Points { get; private set; }

    /// <summary>Null unless a mix of three types or more is in view.</summary>
    public MixLayout? Mix { get; private set; }

    /// <summary>
    /// What the views centre on: the answer, or the best of several. If nothing meets the limits, it is the best of
    /// all.
    /// </summary>
    public Alternative Focus { get; }

    public int LeadPolicyIndex => Focus.Policy;

    public string LeadName => Results.Study.Policies[LeadPolicyIndex];

    /// <summary>
    /// The policies by their indexes. A baseline is left out, since it gains nothing over itself.
    /// </summary>
    public IEnumerable<(int Index, string Name)> JudgedPolicies =>
        Results.Study.Policies.Index().Where(policy => policy.Index != Results.Study.BaselinePolicy);

    /// <summary>All the limits, in words.</summary>
    public string Demands => Prose.List([.. Limits.Select(Describe)]);

    /// <summary>Whether the answer differs from one circumstance to another.</summary>
    public bool HasRule => Results.Decisions is { AsksForRule: true, IsOneForAll: false, Chosen.Count: > 0 };

    public PointResults BestPoint => Results.PointOf(Focus);

    /// <summary>The indexes of the axes with more than one step. The two that matter most come first.</summary>
    public IReadOnlyList<int> VariedAxes { get; private set; }

    /// <summary>Whether there are several alternatives, and all score the same on every draw.</summary>
    public bool IsAllTheSame { get; }

    /// <summary>For the caption of a table or chart of means. Empty if they are plain.</summary>
    public string AdjustmentNote => Results.HasAdjustedMeans ? $"{Adjustment} summary.csv has the plain means." : "";

    /// <summary>
    /// The words that qualify "the optimum" and the like when a study has bidding or estimates, such as " for the same
    /// bids". Empty otherwise.
    /// </summary>
    public string OptimumBasis =>
        (Results.Study.Uses(Topic.Bidding), Results.Study.Uses(Topic.Estimates)) switch
        {
            (true, true) => " for the same bids and the true durations",
            (true, false) => " for the same bids",
            (false, true) => " for the true durations",
            (false, false) => "",
        };

    /// <inheritdoc cref="Studies.Proofs.ProofScope.BeforeOwning"/>
    public string BeforeOwning => Results.Study.ScopeAt(BestPoint.Point).BeforeOwning;

    /// <summary>
    /// The figures to chart beside the judged figure: those of the study's topics and limits that are ever defined.
    /// </summary>
    public IEnumerable<Figure> ChartedRunFigures =>
        RunFigures
            .All.Where(IsCharted)
            .Select(figure => figure.Name)
            .Union(Limits.Select(limit => limit.Metric))
            .Where(name => Judged.IsGain || name != Judged.Figure.Name)
            .Select(FigureOf)
            .Where(figure => Points.Any(point => LeadEstimate(point, figure.Name).Mean is not null));

    public IEnumerable<Figure> ChartedTypeFigures => TypeFigures.All.Where(IsCharted);

    public Estimate LeadEstimate(PointResults point, string metric) =>
        point.Policies[LeadPolicyIndex].ToCompare(metric);

    public Estimate LeadMean(PointResults point) => point.Policies[LeadPolicyIndex].Judged;

    public Alternative LeadAt(PointResults point) => new(point.Point, LeadPolicyIndex);

    /// <summary>Where everything scores the same, nothing is marked as chosen.</summary>
    public Standing StandingOf(Alternative alternative)
    {
        if (_chosen.Contains(alternative) && !IsAllTheSame)
        {
            return Standing.Chosen;
        }

        var isUnplayed = Results.PointOf(alternative).Played == 0;
        return isUnplayed || Results.MeetsLimits(alternative) ? Standing.Allowed : Standing.BreaksLimit;
    }

    public Standing StandingOf(PointResults point) => StandingOf(LeadAt(point));

    /// <summary>The judged figure with its interval. A mean over the served comes with their share.</summary>
    public string JudgedText(Alternative alternative) =>
        WithShareServed(WithShareOfBaseline(Results.Of(alternative).Judged, [alternative]), Judged.Figure, alternative);

    /// <summary>Such as "12 ± 2 (+8.5%)". Without a baseline it has no share.</summary>
    public string WithShareOfBaseline(Estimate mean, IReadOnlyList<Alternative> alternatives)
    {
        var share = mean.Mean is null ? null : Results.ShareOfBaseline(alternatives);
        return share switch
        {
            >= LeastShareShown => $"{Judged.Interval(mean)} (+{Rounded.Percent(share)})",
            <= -LeastShareShown => $"{Judged.Interval(mean)} ({Rounded.Percent(share)})",
            _ => Judged.Interval(mean),
        };
    }

    public string WithShareServed(string mean, Figure figure, Alternative alternative) =>
        figure.IsOverServed && Results.ShareServed(alternative, figure.Name) is { } share
            ? $"{mean} ({Rounded.Percent(share)} served)"
            : mean;

    public double? LeadScore(PointResults point) => point.Policies[LeadPolicyIndex].Score;

    /// <summary>A varied path's label, or else its short form.</summary>
    public string NameOf(string path) => LabelOf(path) ?? AxisValues.DisplayPath(path, Results.Study.VariedPaths);

    /// <summary>A metric's figure, with the user's label if it has one.</summary>
    public Figure FigureOf(string metric)
    {
        var figure = Metric.FigureOf(metric);
        var label = LabelOf(metric);
        return figure with
        {
            Label = label ?? Printable.Escape(figure.Label),
            Noun = label ?? Printable.Escape(figure.Noun),
        };
    }

    public string? LabelOf(string name) =>
        Results.Study.Judging?.Labels.GetValueOrDefault(name) is { } label ? Printable.Escape(label) : null;

    /// <summary>How far a point is ahead of another under the lead policy, on the draws that they share.</summary>
    public Estimate Lead(PointResults point, PointResults other) => Results.Lead(LeadAt(point), LeadAt(other));

    /// <summary>The other axes, with the <see cref="Mix"/> held at its best. This layout if it has none.</summary>
    public StudyLayout AtBestMix()
    {
        if (Mix is not { AxisIndex: var mixAxis })
        {
            return this;
        }

        var bestStep = StepsOf(BestPoint)[mixAxis];
        var view = (StudyLayout)MemberwiseClone();
        view.Points = [.. Points.Where(point => StepsOf(point)[mixAxis] == bestStep)];
        view.VariedAxes = [.. VariedAxes.Where(axis => axis != mixAxis)];
        view.Mix = null;
        return view;
    }

    /// <summary>For each axis, the index of the step that the point is at.</summary>
    public int[] StepsOf(PointResults point) => Axis.StepsAt(_axes, point.Point - 1);

    /// <summary>
    /// Such as "rush.share = 0.2, size = 20" or "10% rush, 90% bulk with processors = 2", without the axes
    /// that are left out.
    /// </summary>
    public string Describe(PointResults point, params int[] leftOut)
    {
        var steps = StepsOf(point);
        var mix = "";
        var settings = new List<string>();
        foreach (var axisIndex in VariedAxes.Except(leftOut).Order())
        {
            var axis = _axes[axisIndex];
            var values = axis.Steps[steps[axisIndex]];
            if (axis.IsMix)
            {
                mix = MixLayout.Describe(axis.MixedTypes, values.Select(MixLayout.ParseShare));
                continue;
            }

            settings.AddRange(axis.Paths.Zip(values, DescribeSetting));
        }

        string[] parts = [mix, string.Join(", ", settings)];
        return string.Join(" with ", parts.Where(part => part.Length > 0));
    }

    /// <summary>Such as " at size = 20 under exact".</summary>
    public string Place(Alternative alternative)
    {
        var point = VariedAxes.Count > 0 ? $" at {Describe(Results.PointOf(alternative))}" : "";
        return $"{point} under {Results.Study.Policies[alternative.Policy]}";
    }

    /// <summary>What sets an alternative apart from another, such as "size = 20 under standard".</summary>
    public string Changes(Alternative alternative, Alternative from)
    {
        var steps = StepsOf(Results.PointOf(alternative));
        var fromSteps = StepsOf(Results.PointOf(from));
        var point = Describe(
            Results.PointOf(alternative),
            [.. VariedAxes.Where(axis => steps[axis] == fromSteps[axis])]
        );
        var policy = alternative.Policy == from.Policy ? "" : Results.Study.Policies[alternative.Policy];
        return string.Join(" under ", new[] { point, policy }.Where(part => part.Length > 0));
    }

    /// <summary>Such as " at 3 points, such as size = 20". It is empty if the study has one point.</summary>
    public string At(IReadOnlyList<PointResults> points) =>
        points.Count switch
        {
            _ when Results.Points.Count == 1 => "",
            1 => $" at {Describe(points[0])}",
            _ when points.Count == Results.Points.Count => " at every point",
            _ => $" at {Wording.Count(points.Count)} points, such as {Describe(points[0])}",
        };

    /// <summary>Such as "speedup_gini at most 0.42".</summary>
    public string Describe(Limit limit)
    {
        var range = limit switch
        {
            { Min: { } min, Max: { } max } => $"from {Write(min)} to {Write(max)}",
            { Min: { } min } => $"at least {Write(min)}",
            _ => $"at most {Write(limit.Max!.Value)}",
        };
        return $"{LabelOf(limit.Metric) ?? Printable.Escape(limit.Metric)} {range}";

        string Write(double end) => FigureOf(limit.Metric).IsShare ? Rounded.GivenPercent(end) : Rounded.Payoff(end);
    }

    /// <summary>A point's values on one axis.</summary>
    public string DescribeAlong(int axis, PointResults point) =>
        Describe(point, leftOut: [.. VariedAxes.Except([axis])]);

    /// <summary>Every slice along an axis, with its points in the order of the axis's steps.</summary>
    public IReadOnlyList<Slice> Slices(int axis)
    {
        var groups = Points.GroupBy(point => SliceKey(point, axis));
        return [.. groups.Select(points => new Slice(Describe(points.First(), leftOut: axis), [.. points]))];
    }

    public Slice SliceThroughBest(int axis)
    {
        var key = SliceKey(BestPoint, axis);
        var points = Results.Points.Where(point => SliceKey(point, axis) == key);
        return new Slice(Describe(BestPoint, leftOut: axis), [.. points]);
    }

    /// <summary>Without a horizon, the rates are in the CSV files alone.</summary>
    private bool IsCharted(Figure figure) =>
        (Results.Study.Uses(Topic.Horizon) || !TrafficFigures.IsRate(figure.Name))
        && figure.Places.HasFlag(Places.StudyChart)
        && Results.Study.Uses(figure.Topic);

    // Points are in the same slice when they are at the same steps of all the other axes.
    private string SliceKey(PointResults point, int axis)
    {
        var otherSteps = StepsOf(point).Where((_, index) => index != axis);
        return string.Join(' ', otherSteps);
    }

    private Alternative? BestBesideBaseline(IEnumerable<Alternative> alternatives) =>
        alternatives
            .Where(alternative => !Results.IsBaseline(alternative))
            .MaxBy(alternative => Results.Of(alternative).Score);

    private string DescribeSetting(string path, string value) => $"{NameOf(path)} = {AxisValues.DisplayValue(value)}";
}

/// <summary>A row of points along one axis of the grid, with the other axes fixed.</summary>
/// <param name="Title">The values of the other axes. It is empty if there are none.</param>
internal sealed record Slice(string Title, IReadOnlyList<PointResults> Points);
