using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Answers;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>The answer of a grid in words, and then the few sentences that go with it.</summary>
internal sealed class AnswerFindings(StudyLayout layout)
{
    public const string LimitsOnlyChoose =
        "Limits change no schedule: they only choose among the points and policies played.";

    private const int MaxTypesNamed = 8;

    private StudyResults Results => layout.Results;

    private JudgedFigure Judged => layout.Judged;

    private Alternative Best => layout.Focus;

    public IEnumerable<Finding> List()
    {
        var decisions = Results.Decisions;
        if (Results.Of(Best).Score is null)
        {
            return [new(Claim.NoResult, $"No run has a {(Results.Failed > 0 ? "result" : Judged.Noun)}.")];
        }

        if (decisions.Chosen.Count == 0 && layout.Limits.Count > 0)
        {
            var none = $"No point and policy that was played has {layout.Demands}. Loosen study.subject-to.";
            return [new(Claim.NoneWithinLimits, none)];
        }

        if (decisions is { RanksPolicies: true, ForAll: { } forAll })
        {
            return [BestPolicy(forAll), .. Standing(forAll.Alternatives[0], forAll.Rivals)];
        }

        if (decisions.AsksForRule)
        {
            return new RuleFindings(layout).List();
        }

        if (layout.IsAllTheSame)
        {
            return [new(Claim.SameEverywhere, $"The {Judged.Mean} is {layout.JudgedText(Best)} in every case played.")];
        }

        if (decisions.Chosen is [var chosen] && Results.IsBaseline(chosen))
        {
            var words = new DecisionWords(layout);
            var text = $"{Prose.Capitalize(words.Decision(chosen))}. {words.NoneGainsOnBaseline}.";
            return [new(Claim.OneDecisionDoes, text)];
        }

        if (AddedProcessors() is { } gains)
        {
            return [gains];
        }

        var answer = decisions.Answers.First(answer => answer.Best == Best);
        return
        [
            Results.Selection is { Leader: not null } search ? SearchFinding.For(layout, search) : Headline(answer),
            .. Standing(Best, [.. answer.Rivals.Where(IsInTheRunning)]),
            .. CostOfLimits(answer),
            .. RoundedShares(),
            .. new Crossover(layout).Find(),
        ];
    }

    /// <summary>False for a point that the search dropped, since that point is already known to lose.</summary>
    private bool IsInTheRunning(Rival rival) => Results.Selection?.Survivors.Contains(rival.Alternative.Point) ?? true;

    private Finding Headline(Answer answer)
    {
        var mean = layout.JudgedText(Best);
        if (answer.Alternatives.Count == 1 && layout.Limits.Count == 0)
        {
            return new(Claim.Best, $"The {Judged.Mean} is {mean}{layout.Place(Best)}.");
        }

        // A mean over other draws may be greater, although it loses on those that the two share.
        var isGreatest = answer.Rivals.All(rival =>
            IsSameMean(rival) || !(Results.Of(rival.Alternative).Score > Results.Of(Best).Score)
        );
        var text = isGreatest
            ? $"the {Judged.Best} {Judged.Mean} is {mean},{layout.Place(Best)}."
            : $"the leader on shared draws has a {Judged.Mean} of {mean},{layout.Place(Best)}.";
        return new(Claim.Best, layout.Limits.Count > 0 ? $"With {layout.Demands}, {text}" : Prose.Capitalize(text));

        bool IsSameMean(Rival rival) =>
            rival.IsEqual && Results.Of(rival.Alternative).Judged.N == Results.Of(Best).Judged.N;
    }

    private Finding BestPolicy(SingleDecision forAll)
    {
        var points = forAll.Alternatives.Count;
        var which = points == Results.Points.Count ? "all" : Count(points);
        var over = points > 1 ? $" over {which} points" : "";
        var mean = $"a {Judged.Mean} of {Judged.Interval(forAll.Mean)}{over}";
        var extreme = Judged.Minimizes ? "most" : "least";
        return new(
            Claim.BestForAll,
            forAll.Rivals.Count > 0
                ? $"{layout.LeadName} loses {extreme}, with {mean}."
                : $"{layout.LeadName} has {mean}."
        );
    }

    /// <summary>
    /// Where processors are free and nothing else varies, it is no news that the most of them earn most.
    /// </summary>
    private Finding? AddedProcessors()
    {
        var isPlain = Judged.IsEarnings && !Results.Study.Uses(Topic.Costs) && layout.Limits.Count == 0;
        if (!isPlain || Results.Selection is not null || layout.VariedAxes.Count > 1)
        {
            return null;
        }

        var units = AddedUnits.In(layout).FirstOrDefault(units => units.Type is null);
        var steps = units?.StepsIn(layout.SliceThroughBest(units.Axis)).FindAll(step => step.GainEach.Mean is not null);
        if (steps is not [var first, ..])
        {
            return null;
        }

        var last = steps.Count > 1 ? $", and {Describe(steps[^1])}" : "";
        return new(Claim.AddedProcessors, $"Under {layout.LeadName}, {Describe(first)}{last}.");

        string Describe(AddedStep step) =>
            step.To - step.From == 1
                ? $"adding processor {step.To} earns {Judged.Interval(step.GainEach)}"
                : $"adding processors {step.From + 1} to {step.To} earns {Judged.Interval(step.GainEach)} each";
    }

    /// <summary>The rivals that are as good, or else the lead over the next one.</summary>
    private IEnumerable<Finding> Standing(Alternative best, IReadOnlyList<Rival> rivals)
    {
        var ties = rivals.Where(rival => rival.IsTied).ToList();
        if (ties.Count > 0)
        {
            var others = ties.Count switch
            {
                1 => "",
                2 => ", and so does 1 other choice",
                _ => $", and so do {Count(ties.Count - 1)} other choices",
            };
            var text = $"{layout.Changes(ties[0].Alternative, best)} does as well{others}.";
            yield return new(
                Claim.Ties,
                ties.TrueForAll(tie => tie.IsEqual) ? $"It is a tie: {text}" : $"Within the noise, {text}"
            );
        }
        else if (rivals is [var next, ..])
        {
            var name = layout.Changes(next.Alternative, best);
            yield return new(Claim.Lead, $"The next best, {name}, is {Judged.Worse} by {Judged.Interval(next.Lead)}.");
        }
    }

    private IEnumerable<Finding> CostOfLimits(Answer answer)
    {
        if (layout.Limits.Count == 0)
        {
            yield break;
        }

        var text = LimitsOnlyChoose;
        if (answer.BestOfAll is { } unlimited && !Results.MeetsLimits(unlimited))
        {
            var cost = Judged.Interval(Results.Lead(unlimited, Best));
            text +=
                $" Without them, {layout.Changes(unlimited, Best)} makes the {Judged.Mean} {Judged.Better} by {cost}.";
        }

        yield return new(Claim.CostOfLimits, text);
    }

    private IEnumerable<Finding> RoundedShares()
    {
        var market = Results.Markets.At(layout.BestPoint);
        if (market.RoundedTypes.Any(type => Results.Markets.TypesWithRoundedShares.Contains(type.Type)))
        {
            var counts = Prose.ShortList(
                market.Types,
                type => $"{Count(type.Count)} {Printable.Escape(type.Type)}",
                MaxTypesNamed,
                "more type"
            );
            yield return new(Claim.RoundedShares, $"In whole agents, that market has {counts}.");
        }
    }
}
