using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis.Answers;

namespace SubcontractSim.Reports.Grids;

/// <summary>Puts the decisions and the circumstances of a study into words.</summary>
internal sealed class DecisionWords(StudyLayout layout)
{
    private Decisions Decisions => layout.Results.Decisions;

    private IReadOnlyList<Axis> Axes => layout.Results.Study.Axes;

    /// <summary>The varied axes that are the user's to decide, in the study's order.</summary>
    public IEnumerable<int> ChosenAxes =>
        Enumerable.Range(0, Axes.Count).Where(axis => Axes[axis].Steps.Count > 1).Except(Decisions.CircumstanceAxes);

    /// <summary>
    /// The step of each chosen axis, and the policy if that is chosen. It is the same for the same decision.
    /// </summary>
    public string KeyOf(Alternative alternative) =>
        string.Join(
            ' ',
            AxesDecidedBy(alternative)
                .Select(axis => StepOf(alternative, axis))
                .Append(Decisions.IsPolicyADecision ? alternative.Policy : 0)
        );

    /// <summary>Such as "charge 2 and own 3 processors".</summary>
    public string Decision(Alternative alternative) => Prose.List(Actions(alternative));

    /// <summary>Why the baseline is chosen, with no full stop.</summary>
    public string NoneGainsOnBaseline =>
        $"No other policy {(layout.Limits.Count > 0 ? "within the limits " : "")}gains on it";

    public List<string> Actions(Alternative alternative)
    {
        var actions = AxesDecidedBy(alternative).SelectMany(axis => ActionsAlong(axis, alternative)).ToList();
        if (Decisions.IsPolicyADecision || actions.Count == 0)
        {
            actions.Add($"use {PolicyOf(alternative)}");
        }

        return actions;
    }

    /// <summary>Such as "25% rush, size = 20". It leaves out one axis if asked.</summary>
    public string Circumstance(Alternative alternative, int? leftOut = null)
    {
        var values = Decisions.CircumstanceAxes.Where(axis => axis != leftOut).Select(axis => Value(axis, alternative));
        return string.Join(
            ", ",
            Decisions.IsPolicyACircumstance ? values.Append($"policy {PolicyOf(alternative)}") : values
        );
    }

    /// <summary>Such as "size = 20". Of a mix of two types it names the first, as in "25% rush".</summary>
    public string Value(int axis, Alternative alternative) =>
        Axes[axis].MixedTypes is [var first, _]
            ? MixLayout.Describe([first], [MixLayout.ParseShare(Axes[axis].Steps[StepOf(alternative, axis)][0])])
            : layout.DescribeAlong(axis, layout.Results.PointOf(alternative));

    public int StepOf(Alternative alternative, int axis) => Axis.StepsAt(Axes, alternative.Point - 1)[axis];

    public string PolicyOf(Alternative alternative) => layout.Results.Study.Policies[alternative.Policy];

    /// <summary>
    /// A baseline gains 0 at every point. So a rule that keeps to the baseline names the other choices only if limits
    /// narrow them.
    /// </summary>
    private IEnumerable<int> AxesDecidedBy(Alternative alternative)
    {
        var isRuleWithoutLimits = Decisions.AsksForRule && layout.Limits.Count == 0;
        return isRuleWithoutLimits && layout.Results.IsBaseline(alternative) ? [] : ChosenAxes;
    }

    private IEnumerable<string> ActionsAlong(int axis, Alternative alternative) =>
        Axes[axis].IsMix
            ? [$"take {Value(axis, alternative)}"]
            : Axes[axis]
                .Paths.Zip(
                    Axes[axis].Steps[StepOf(alternative, axis)],
                    (path, value) => Action(path, value, alternative)
                );

    private string Action(string path, string value, Alternative alternative)
    {
        var shown = AxisValues.DisplayValue(value);
        var isRented = layout.Results.Markets.At(layout.Results.PointOf(alternative)).Terms.Rent > 0;
        return (layout.LabelOf(path) is null ? path.ToLowerInvariant() : "") switch
        {
            "price" => $"charge {shown}",
            "processors" => $"{(isRented ? "rent" : "own")} {shown} {(shown == "1" ? "processor" : "processors")}",
            _ => $"set {layout.NameOf(path)} to {shown}",
        };
    }
}
