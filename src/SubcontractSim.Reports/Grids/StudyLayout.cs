using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Reports.Grids;

/// <summary>Chooses how to look at a study: by which policy, along which axis, and in which slices.</summary>
internal sealed class StudyLayout
{
    public const string Adjustment = "Points with fewer draws have their means adjusted for the luck of those draws.";

    private readonly IReadOnlyList<Axis> _axes;

    public StudyLayout(StudyResults results)
    {
        Results = results;
        Points = results.Points;
        _axes = results.Study.Axes;
        Judged = new JudgedFigure(FigureOf(results.Study.Goal.Metric), results.Study.Goal.Minimizes);
        LeadPolicyIndex = results.Selection?.Policy ?? ChooseLead(results);
        BestPoint = PointChoice.Best(results, LeadPolicyIndex);
        VariedAxes = AxisOrder.Choose(_axes, results.Sensitivity?.Ranking(LeadPolicyIndex));
        Mix = MixLayout.Create(this);
    }

    public StudyResults Results { get; }

    public JudgedFigure Judged { get; }

    public IReadOnlyList<Limit> Limits => Results.Study.Judging?.Limits ?? [];

    /// <summary>The points in view: all of them, except in the layout <see cref="AtBestMix"/>.</summary>
    public IReadOnlyList<PointResults> Points { get; private set; }

    /// <summary>Null unless a mix of three types or more is in view.</summary>
    public MixLayout? Mix { get; private set; }

    /// <summary>
    /// The index of the policy that the findings are about: the one that points were dropped by, or else exact, or else
    /// the one that scores best.
    /// </summary>
    public int LeadPolicyIndex { get; }

    public string LeadName => Results.Study.Policies[LeadPolicyIndex];

    /// <summary>The point where the lead policy scores best, on the draws that the points share.</summary>
    public PointResults BestPoint { get; }

    /// <summary>The indexes of the axes with more than one step. The two that matter most come first.</summary>
    public IReadOnlyList<int> VariedAxes { get; private set; }

    /// <summary>For the caption of a table or chart of means. Empty if they are plain.</summary>
    public string AdjustmentNote =>
        Results.HasAdjustedMeans
            ? $"{Adjustment} Each figure is adjusted by itself, so they need not add up. "
                + "adjusted.csv has these, and summary.csv the plain means."
            : "";

    /// <summary>Follows "the optimum" and the like, which a policy knows only for the bids that it sees.</summary>
    public string ForTheSameBids => Results.Study.Uses(Topic.Bidding) ? " for the same bids" : "";

    /// <inheritdoc cref="Studies.Proofs.ProofScope.BeforeOwning"/>
    public string BeforeOwning => Results.Study.ScopeAt(BestPoint.Point).BeforeOwning;

    /// <summary>
    /// Those of its topics and its limits that the study shows beside the judged one, if they are ever defined.
    /// </summary>
    public IEnumerable<Figure> ChartedRunFigures =>
        RunFigures
            .All.Where(IsCharted)
            .Select(figure => figure.Name)
            .Union(Limits.Select(limit => limit.Metric))
            .Except([Judged.Figure.Name])
            .Select(FigureOf)
            .Where(figure => Points.Any(point => LeadEstimate(point, figure.Name).Mean is not null));

    public IEnumerable<Figure> ChartedTypeFigures => TypeFigures.All.Where(IsCharted);

    public Estimate LeadEstimate(PointResults point, string metric) =>
        point.Policies[LeadPolicyIndex].ToCompare(metric);

    public Estimate LeadMean(PointResults point) => point.Policies[LeadPolicyIndex].Judged;

    /// <summary>The lead policy's score in each replication of a point.</summary>
    public double?[] LeadScoresByDraw(PointResults point) => Results.Scores(point, LeadPolicyIndex);

    public double? LeadScore(PointResults point) => point.Policies[LeadPolicyIndex].Score;

    /// <summary>A varied path's label, or else its short form.</summary>
    public string NameOf(string path) => LabelOf(path) ?? AxisValues.DisplayPath(path);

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
    public Estimate Lead(PointResults point, PointResults other) =>
        Estimate.FromDifferences(LeadScoresByDraw(point), LeadScoresByDraw(other));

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
    /// Such as "rush.share = 0.2, population.size = 20" or "rush 0.1, bulk 0.9 with processors = 2", without the axes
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

    private bool IsCharted(Figure figure) =>
        figure.Places.HasFlag(Places.StudyChart) && Results.Study.Uses(figure.Topic);

    // Points are in the same slice when they are at the same steps of all the other axes.
    private string SliceKey(PointResults point, int axis)
    {
        var otherSteps = StepsOf(point).Where((_, index) => index != axis);
        return string.Join(' ', otherSteps);
    }

    private string DescribeSetting(string path, string value) => $"{NameOf(path)} = {AxisValues.DisplayValue(value)}";

    private static int ChooseLead(StudyResults results)
    {
        var policies = results.Study.Policies;

        // The optimum's own share of it says nothing.
        var rankOfOptimum = results.Study.Goal.Metric == RunFigures.ShareOfOptimum.Name ? -1 : 1;
        if (results.Points.Any(point => results.Study.ScopeAt(point.Point).InHindsight))
        {
            // Over time exact is one policy among others.
            rankOfOptimum = 0;
        }

        return Enumerable
            .Range(0, policies.Count)
            .OrderByDescending(policy => policy == results.Study.ExactPolicy ? rankOfOptimum : 0)
            .ThenByDescending(policy => results.Points.Sum(point => point.Policies[policy].Score ?? 0))
            .First();
    }
}

/// <summary>A row of points along one axis of the grid, with the other axes fixed.</summary>
/// <param name="Title">The values of the other axes. It is empty if there are none.</param>
internal sealed record Slice(string Title, IReadOnlyList<PointResults> Points);
