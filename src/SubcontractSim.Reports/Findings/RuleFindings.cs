using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis.Answers;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>
/// A study's answer where it has several circumstances: what to do in each, and what one decision for all loses.
/// </summary>
internal sealed class RuleFindings(StudyLayout layout)
{
    // A longer rule cannot be taken in at one reading.
    private const int MaxBands = 5;

    private readonly DecisionWords _words = new(layout);

    private Decisions Decisions => layout.Results.Decisions;

    private JudgedFigure Judged => layout.Judged;

    /// <summary>Neighbours are joined along the circumstance that has most numbers. Null if none has any.</summary>
    private int? JoinedAxis =>
        Decisions
            .CircumstanceAxes.Where(axis => NumbersOf(axis) is not null)
            .Cast<int?>()
            .MaxBy(axis => NumbersOf(axis!.Value)!.Count);

    public IEnumerable<Finding> List() =>
        Decisions.IsOneForAll
            ? [.. OneDecision(Decisions.ForAll!), .. Limits()]
            : [Rule(), .. Limits(), CostOfOneDecision(), .. Ties()];

    private IEnumerable<Finding> OneDecision(SingleDecision single)
    {
        var decision = single.Alternatives[0];
        var where =
            Decisions.Chosen.Count == Decisions.Answers.Count ? "In every circumstance" : "Wherever it is possible";
        var advice = $"{where}, {_words.Decision(decision)}.";
        var text = layout.Results.IsBaseline(decision)
            ? $"{advice} {_words.NoneGainsOnBaseline} over those circumstances."
            : $"{WithGoal(advice)} Over those circumstances, that gives {MeanOf(single)}.";
        yield return new(Claim.OneDecisionDoes, text);

        var isBestEverywhere = Decisions.Answers.All(answer => single.RegretIn(answer) is null or <= 0);
        if (!isBestEverywhere)
        {
            var remedy = layout.Results.IsFinished ? " Raise study.replications." : "";
            yield return new(
                Claim.CostOfOneDecision,
                $"The draws are too few to show whether adapting to the circumstances pays.{remedy}"
            );
        }

        var others = single.Rivals.Where(rival => _words.KeyOf(rival.Alternative) != _words.KeyOf(decision));
        if (others.FirstOrDefault(rival => rival.IsTied) is { } tie)
        {
            yield return new(
                Claim.Ties,
                $"{(tie.IsEqual ? "It" : "Within the noise, it")} is as good to {_words.Decision(tie.Alternative)}."
            );
        }
    }

    private Finding Rule()
    {
        var chosen = Decisions.Chosen;
        var common = _words
            .Actions(chosen[0])
            .FindAll(action => chosen.All(other => _words.Actions(other).Contains(action)));
        var always = common.Count > 0 ? $"Always {Prose.List(common)}." : null;
        var bands = WithRestJoined(Bands());
        if (bands.Count <= MaxBands)
        {
            var sentences = bands
                .Where(band => OwnActions(band.First).Length > 0)
                .Select(band => $"{band.Where}, {OwnActions(band.First)}.");
            return new(Claim.Rule, WithGoal(Prose.Sentences(sentences.Append(always))!));
        }

        var commonest = chosen.GroupBy(_words.KeyOf).MaxBy(same => same.Count())!;
        var most =
            "The best decision varies, as the map and decisions.csv show. "
            + $"The commonest, in {Count(commonest.Count())} of {Count(Decisions.Answers.Count)} circumstances, "
            + $"is to {_words.Decision(commonest.First())}.";
        return new(Claim.Rule, WithGoal(most));

        string OwnActions(Alternative alternative) => Prose.List([.. _words.Actions(alternative).Except(common)]);
    }

    /// <summary>Puts the goal before the rule, unless the goal is the earnings, which a reader assumes.</summary>
    private string WithGoal(string rule) =>
        Judged.IsEarnings ? rule : $"For the {Judged.Best} {Judged.Mean}: {Prose.Uncapitalize(rule)}";

    /// <summary>
    /// The answers along an axis, for each value of the other circumstances. If those make no difference, there is one.
    /// </summary>
    private List<IGrouping<string, Answer>> Slices(int axis)
    {
        var slices = Decisions
            .Answers.GroupBy(answer => _words.Circumstance(answer.Alternatives[0], leftOut: axis))
            .ToList();
        var areAlike = slices.TrueForAll(slice => slice.Select(KeyOf).SequenceEqual(slices[0].Select(KeyOf)));
        return areAlike ? [.. slices[0].GroupBy(_ => "")] : slices;
    }

    private string KeyOf(Answer answer) => answer.Best is { } best ? _words.KeyOf(best) : "";

    /// <summary>The runs of neighbouring circumstances that share a decision.</summary>
    private List<Band> Bands()
    {
        if (JoinedAxis is not { } axis)
        {
            return [.. Decisions.Chosen.Select(chosen => new Band($"With {_words.Circumstance(chosen)}", chosen))];
        }

        var numbers = NumbersOf(axis)!;
        var bands = new List<Band>();
        foreach (var slice in Slices(axis))
        {
            var rising = slice.OrderBy(answer => numbers[_words.StepOf(answer.Alternatives[0], axis)]).ToList();
            var keys = rising.ConvertAll(KeyOf);
            foreach (var (first, last) in Thinning.RunsOfEquals(keys))
            {
                if (rising[first].Best is { } start)
                {
                    var range = Range(
                        _words.Value(axis, start),
                        _words.Value(axis, rising[last].Best!),
                        first == 0,
                        last == rising.Count - 1
                    );
                    string[] parts = [slice.Key.Length > 0 ? $"with {slice.Key}" : "", range];
                    bands.Add(
                        new Band(Prose.Capitalize(string.Join(" and ", parts.Where(part => part.Length > 0))), start)
                    );
                }
            }
        }

        return bands;
    }

    /// <summary>If one decision has several bands, a last band called "Otherwise" takes their place.</summary>
    private List<Band> WithRestJoined(List<Band> bands)
    {
        var commonest = bands.GroupBy(band => _words.KeyOf(band.First)).MaxBy(same => same.Count())!.ToList();
        var hasGaps = Decisions.Chosen.Count < Decisions.Answers.Count;
        if (hasGaps || commonest.Count == 1 || commonest.Count == bands.Count)
        {
            return bands;
        }

        return [.. bands.Except(commonest), new Band("Otherwise", commonest[0].First)];
    }

    /// <returns>Empty if it holds the whole axis.</returns>
    private static string Range(string from, string to, bool startsAxis, bool endsAxis) =>
        (startsAxis, endsAxis) switch
        {
            (true, true) => "",
            _ when from == to => $"at {from}",
            (true, false) => $"up to {to}",
            (false, true) => $"from {from}",
            _ when from.Split(" = ") is [var name, _] =>
                $"from {from} to {to.Replace($"{name} = ", "", StringComparison.Ordinal)}",
            _ => $"from {(from.Contains('=') ? from : from.Split(' ')[0])} to {to}",
        };

    private Finding CostOfOneDecision()
    {
        if (Decisions.ForAll is not { } single)
        {
            var test = layout.Limits.Count > 0 ? "meets the limits" : "has a result";
            return new(Claim.CostOfOneDecision, $"No single decision {test} in all of these circumstances.");
        }

        return new(
            Claim.CostOfOneDecision,
            $"The best single decision is to {_words.Decision(single.Alternatives[0])}, for {MeanOf(single)}. "
                + $"Adapting makes that {Judged.Better} by {Judged.Interval(single.GainOfAdapting)}."
        );
    }

    private string MeanOf(SingleDecision single)
    {
        var policy = Decisions.IsPolicyADecision || Decisions.IsPolicyACircumstance ? "" : $" under {layout.LeadName}";
        var hasOwnDraws = layout.Results.Study.Replications.DependOnResults;
        var draws = hasOwnDraws ? $", on the {Count(single.Mean.N, "draw")} that the circumstances share" : "";
        return $"a {Judged.Mean} of {layout.WithShareOfBaseline(single.Mean, single.Alternatives)}{policy}{draws}";
    }

    private IEnumerable<Finding> Ties()
    {
        var tied = Decisions.Answers.Where(answer => answer.Ties.Any(tie => !tie.IsEqual)).ToList();
        if (tied.Count > 0)
        {
            yield return new(Claim.Ties, $"Another decision is within the noise {At(tied)}.");
        }
    }

    private IEnumerable<Finding> Limits()
    {
        var unmet = Decisions.Answers.Where(answer => answer.Best is null).ToList();
        if (unmet.Count > 0)
        {
            var fault = layout.Limits.Count > 0 ? $"has {layout.Demands}" : "has a result";
            var remedy = layout.Limits.Count > 0 ? " Loosen study.subject-to." : "";
            yield return new(Claim.NoDecisionSomewhere, $"No decision {fault} {At(unmet)}.{remedy}");
        }

        if (layout.Limits.Count > 0)
        {
            yield return new(
                Claim.CostOfLimits,
                $"Each decision given here has {layout.Demands}. {AnswerFindings.LimitsOnlyChoose}"
            );
        }
    }

    private string At(List<Answer> answers)
    {
        var first = _words.Circumstance(answers[0].Alternatives[0]);
        return answers.Count == 1 ? $"at {first}" : $"in {Count(answers.Count)} circumstances, such as {first}";
    }

    private IReadOnlyList<double>? NumbersOf(int axisIndex)
    {
        var axis = layout.Results.Study.Axes[axisIndex];
        return TableRows.IsUnorderedMix(axis) ? null : AxisValues.NumericSteps(axis);
    }

    /// <param name="Where">Such as "Up to 25% rush".</param>
    private sealed record Band(string Where, Alternative First);
}
