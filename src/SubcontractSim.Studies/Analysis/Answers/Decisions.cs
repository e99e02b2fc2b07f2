using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Studies.Analysis.Answers;

/// <summary>
/// A study's answer. Each combination of the values that the user does not control is a circumstance, and has its own
/// <see cref="Answer"/>. Usually the user controls everything, so there is only one circumstance.
/// </summary>
/// <remarks>
/// A decision is a position in the alternatives of an answer. It stands for the same values in every circumstance.
/// </remarks>
public sealed class Decisions
{
    private readonly StudyResults _results;

    internal Decisions(StudyResults results)
    {
        _results = results;
        var study = results.Study;
        RanksPolicies =
            RelativeMetrics.Includes(study.Goal.Metric)
            && study.Policies.Count > 1
            && study.Limits.Count == 0
            && study.Judging is null or { Choose: null, Baseline: null }
            && results.Selection is null;
        CircumstanceAxes = [.. Enumerable.Range(0, study.Axes.Count).Where(IsCircumstance)];
        var policies = Contenders(results);
        IsPolicyACircumstance = policies.Count > 1 && !IsChosen(Judging.PolicyChoice);
        IsPolicyADecision = policies.Count > 1 && !IsPolicyACircumstance;
        var alternatives =
            from point in results.Points
            from policy in policies
            select new Alternative(point.Point, policy);
        Alternative? leader = results.Selection is { Leader: { } best } search ? new(best, search.Policy) : null;
        Answers = [.. alternatives.GroupBy(CircumstanceOf).Select(same => new Answer(results, [.. same], leader))];
    }

    /// <summary>
    /// Whether several policies are judged by a share of the optimum or the bound. Such a study asks which policy loses
    /// least over all its points.
    /// </summary>
    public bool RanksPolicies { get; }

    /// <summary>The indexes of the varied axes that the user does not control.</summary>
    public IReadOnlyList<int> CircumstanceAxes { get; }

    /// <summary>Whether the study has both <c>choose</c> and a baseline.</summary>
    public bool ChoosesByGain => _results.Study.Judging is { Baseline: not null, Choose: not null };

    public bool IsPolicyACircumstance { get; }

    /// <summary>Whether there are several policies to choose among.</summary>
    public bool IsPolicyADecision { get; }

    /// <summary>Whether the study asks what to do in each of several circumstances.</summary>
    public bool AsksForRule => !RanksPolicies && Answers.Count > 1;

    /// <summary>
    /// Whether the answer is one decision for all circumstances, because policies are ranked or adapting does not pay.
    /// </summary>
    public bool IsOneForAll => RanksPolicies || (AsksForRule && ForAll is { IsBeatenByAdapting: false });

    /// <summary>The answer for each circumstance, in grid order.</summary>
    public IReadOnlyList<Answer> Answers { get; }

    /// <summary>
    /// The best single decision. Null if no decision has a result that meets the limits in every circumstance.
    /// </summary>
    public SingleDecision? ForAll => field ??= SingleDecision.Find(_results, Answers);

    /// <summary>The alternatives that the study recommends, at most one for each circumstance.</summary>
    public IReadOnlyList<Alternative> Chosen =>
        field ??= IsOneForAll
            ? ForAll?.Alternatives ?? []
            : [.. Answers.Select(answer => answer.Best).OfType<Alternative>()];

    /// <summary>The indexes of the policies to choose among.</summary>
    private List<int> Contenders(StudyResults results)
    {
        var study = results.Study;
        if (results.Selection is { } search)
        {
            return [search.Policy];
        }

        // A choice of policy must keep to the baseline where every other policy loses to it.
        if (ChoosesByGain && IsChosen(Judging.PolicyChoice))
        {
            return [.. Enumerable.Range(0, study.Policies.Count)];
        }

        // Leave out the policy that the others are measured against: its share is always 1, or its gain always 0.
        var leftOut =
            study.IsExactItsOwnYardstick && study.BaselinePolicy < 0 ? study.ExactPolicy : study.BaselinePolicy;
        return [.. Enumerable.Range(0, study.Policies.Count).Where(policy => policy != leftOut)];
    }

    private bool IsChosen(string path) => _results.Study.Judging?.Choose?.Contains(path) ?? true;

    private bool IsCircumstance(int axisIndex)
    {
        var axis = _results.Study.Axes[axisIndex];
        return axis.Steps.Count > 1 && (RanksPolicies || !axis.Paths.Any(IsChosen));
    }

    private string CircumstanceOf(Alternative alternative)
    {
        var steps = Axis.StepsAt(_results.Study.Axes, alternative.Point - 1);
        return string.Join(
            ' ',
            CircumstanceAxes.Select(axis => steps[axis]).Append(IsPolicyACircumstance ? alternative.Policy : 0)
        );
    }
}
