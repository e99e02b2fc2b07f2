using System.Globalization;
using SubcontractSim.Market;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Reports.Findings;

/// <summary>Says where something that was not played, or not played well enough, could beat the answer.</summary>
internal sealed class ChoiceCaveats(StudyLayout layout)
{
    // A smaller share of the judged figure changes no decision.
    private const double MinGain = 0.01;

    // Points whose lengths differ by less count as lasting equally long.
    private const double MinRatioOfLengths = 1.1;

    // Along these keys the payoff has no peak to find, or a value is only a label.
    private static readonly string[] KeysWithoutPeak =
    [
        "seed",
        "processors",
        "size",
        "count",
        "weight",
        "duration",
        "speed",
        "setup",
        "costs",
        "rounds",
        "rate",
        "estimate",
        "estimate-factor",
        "cycle",
        "horizon",
        "warm-up",
    ];

    private static readonly string[] KeysUpToOne = ["share", "shade", "correlation"];

    private StudyResults Results => layout.Results;

    public IEnumerable<Finding> List()
    {
        if (Results.Decisions.RanksPolicies)
        {
            return [];
        }

        var answers = Results
            .Decisions.Answers.Where(answer => answer.Best is { } best && Results.Decisions.Chosen.Contains(best))
            .ToList();
        Finding?[] caveats =
        [
            UnequalTimes() ?? First(answers, GainIsNotTheFigure) ?? First(answers, AtEdge),
            First(answers, OptimumMayDiffer),
            BetterPolicy(),
        ];
        return caveats.OfType<Finding>();
    }

    /// <summary>The first caveat of a kind, with its circumstance if there are several.</summary>
    private Finding? First(List<Answer> answers, Func<Answer, IEnumerable<Finding>> find)
    {
        var findings =
            from answer in answers
            from finding in find(answer)
            select Results.Decisions.AsksForRule
                ? finding with
                {
                    Text =
                        $"At {new DecisionWords(layout).Circumstance(answer.Best!)}, "
                        + $"{Prose.Uncapitalize(finding.Text)}",
                }
                : finding;
        return findings.FirstOrDefault();
    }

    /// <summary>A total favours the points that trade for longest.</summary>
    private Finding? UnequalTimes()
    {
        var lengths = Results
            .Decisions.Answers.Select(answer =>
                answer.Alternatives.Select(LengthOf).Where(length => length > 0).Order().ToList()
            )
            .FirstOrDefault(lengths => lengths.Count > 0 && lengths[^1] > MinRatioOfLengths * lengths[0]);
        if (lengths is null || !layout.Judged.IsTotal)
        {
            return null;
        }

        var rate = layout.Judged.IsNetOfCosts ? TrafficFigures.ProfitRate : TrafficFigures.PayoffRate;
        return new(
            Claim.UnequalTimes,
            $"The points last for different times, from about {About(lengths[0])} to {About(lengths[^1])}, "
                + "so their totals cannot be compared. "
                + $"Set study.{(layout.Judged.Minimizes ? "minimize" : "maximize")} to {rate.Name}."
        );

        double LengthOf(Alternative alternative) => Results.Study.TermsAt(alternative.Point).UsualLength;

        static string About(double length) =>
            Rounded.Number(double.Parse($"{length:G2}", CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// What the baseline earns changes with the decision. So the decision that gains most over the baseline may not be
    /// the one that does best.
    /// </summary>
    private IEnumerable<Finding> GainIsNotTheFigure(Answer answer)
    {
        if (!Results.Decisions.ChoosesByGain)
        {
            yield break;
        }

        var best = answer.Best!;
        var others = answer.Rivals.Select(rival => rival.Alternative).Where(other => other.Point != best.Point);
        if (others.MaxBy(other => Results.Of(other).PlainScore) is not { } better)
        {
            yield break;
        }

        var lead = Results.PlainLead(better, best);
        if (lead.Low <= 0 || !Matters(lead.Mean, best))
        {
            yield break;
        }

        var figure = new JudgedFigure(layout.FigureOf(Results.Study.Goal.Metric), layout.Judged.Minimizes);
        yield return new(
            Claim.GainIsNotTheFigure,
            $"The {figure.Mean} itself is {figure.Better} by {figure.Interval(lead)} with "
                + $"{layout.Changes(better, best)}. To choose by that, remove study.baseline."
        );
    }

    /// <summary>The answer ends a numeric axis that could go on, and still gains on its neighbour.</summary>
    private IEnumerable<Finding> AtEdge(Answer answer)
    {
        // A mean over the served improves without end as more agents are turned away.
        if (layout.Judged.Figure.IsOverServed)
        {
            yield break;
        }

        var best = answer.Best!;
        var axes = Results.Study.Axes;
        foreach (var axis in layout.VariedAxes.Where(axis => MayHavePeak(axes[axis])))
        {
            var steps = layout.StepsOf(Results.PointOf(best));
            var values = AxisValues.NumericSteps(axes[axis]);
            if (values is null || NeighbourOfEdge(axes[axis], values, steps[axis]) is not { } step)
            {
                continue;
            }

            var isHighest = values[step] < values[steps[axis]];
            steps[axis] = step;
            var neighbour = best with { Point = Axis.PointAt(axes, steps) + 1 };
            var rival = answer.Rivals.FirstOrDefault(rival => rival.Alternative == neighbour);
            if (rival is { IsTied: false } && Matters(rival.Lead.Mean, best))
            {
                var value = layout.DescribeAlong(axis, Results.PointOf(best));
                var key = axes[axis].Paths.Count > 1 ? "study.together" : "study.vary";
                var (end, further) = isHighest ? ("highest", "higher") : ("lowest", "lower");
                yield return new(
                    Claim.AtEdge,
                    $"The {layout.Judged.Noun} still improves at {value}, the {end} value tried. "
                        + $"Add a {further} one to {key}."
                );
            }
        }
    }

    /// <summary>
    /// The optimum lies between a run's result and its bound, so a point can overtake the answer only if that gap
    /// exceeds the answer's lead. Over time no policy can reach the bound, so there the gap says nothing.
    /// </summary>
    private IEnumerable<Finding> OptimumMayDiffer(Answer answer)
    {
        var best = answer.Best!;
        var exact = Results.Study.ExactPolicy;
        var open =
            from rival in answer.Rivals
            let other = rival.Alternative
            where other.Point != best.Point && other.Policy == (exact >= 0 ? exact : best.Policy)
            where !rival.IsTied || (rival.IsEqual && MeanGap(other) > MeanGap(best))
            where !Results.Study.Uses(Topic.Estimates)
            where layout.Judged is { IsEarnings: true, IsTotal: true } && Results.Study.ScopeAt(other.Point).HasOptimum
            where MeanGap(other) > rival.Lead.Mean && Matters(MeanGap(other), best)
            select other;
        foreach (var other in open)
        {
            var remedy =
                exact >= 0 ? "It proves more with fewer agents or processors." : "Add exact to study.policies.";
            yield return new(
                Claim.OptimumMayDiffer,
                $"{Results.Study.Policies[other.Policy]} may miss the best schedules. With them, "
                    + $"{layout.Changes(other with { Policy = best.Policy }, best)} could win. {remedy}"
            );
        }
    }

    private Finding? BetterPolicy()
    {
        var best = layout.Focus;
        var policies = Results.Study.Policies;
        var others = policies.Select((_, policy) => best with { Policy = policy }).Where(other => other != best);
        if (Results.Selection is not null && others.Where(Beats).ToList() is [var better, ..])
        {
            return new(
                Claim.BetterPolicy,
                $"The search was for {layout.LeadName}, but {policies[better.Policy]} does better there. "
                    + "List only that in study.policies."
            );
        }

        var bestRate = BuiltInPolicies.BestRate.Name;
        var suitsBestRate =
            Results.Study.ScopeAt(best.Point).InHindsight
            && (
                Results.Markets.At(layout.BestPoint).Terms.Processor.HasCostlyStarts
                || Results.Study.Uses(Topic.Estimates)
            );
        return suitsBestRate && !policies.Contains(bestRate)
            ? new(Claim.BetterPolicy, $"{bestRate} {RunStory.WhatBestRateIsFor}. Add it to study.policies.")
            : null;

        bool Beats(Alternative other) =>
            !RelativeMetrics.Includes(layout.Judged.Figure.Name)
            && Results.Lead(other, best) is { Low: > 0 } lead
            && Matters(lead.Mean, best);
    }

    private bool Matters(double? gain, Alternative best) => gain > MinGain * Math.Abs(Results.Of(best).Score ?? 0);

    private double? MeanGap(Alternative alternative)
    {
        var means = Results.Of(alternative);
        return means.ToCompare(RunFigures.UpperBound.Name).Mean - means.ToCompare(Results.Study.Objective).Mean;
    }

    private bool MayHavePeak(Axis axis)
    {
        var path = axis.Paths[0];
        var hasCostInStep = axis
            .Paths.Skip(1)
            .Any(other => other.StartsWith("costs.", StringComparison.OrdinalIgnoreCase));
        var areProcessorsDear = Results.Study.Uses(Topic.Costs) && layout.Judged.IsNetOfCosts;
        if (hasCostInStep || (path.Equals("processors", StringComparison.OrdinalIgnoreCase) && areProcessorsDear))
        {
            return true;
        }

        // The third part of such a path is a type's name, which may be any word.
        var parts = path.Split('.');
        var isOfType = path.StartsWith("population.types.", StringComparison.OrdinalIgnoreCase);
        var keys = isOfType ? parts.Skip(3) : parts;
        return !axis.IsMix && !keys.Intersect(KeysWithoutPeak, StringComparer.OrdinalIgnoreCase).Any();
    }

    /// <returns>
    /// The step next to this one. Null unless this step ends the axis and the key allows values beyond it.
    /// </returns>
    private static int? NeighbourOfEdge(Axis axis, IReadOnlyList<double> values, int step)
    {
        var key = axis.Paths[0].Split('.')[^1].ToLowerInvariant();
        var ascending = Enumerable.Range(0, values.Count).OrderBy(index => values[index]).ToList();
        if (step == ascending[^1])
        {
            return KeysUpToOne.Contains(key) && values[step] >= 1 ? null : ascending[^2];
        }

        var least = key switch
        {
            "correlation" => -1,
            "processors" => 1,
            _ => 0,
        };
        return step == ascending[0] && values[step] > least ? ascending[1] : null;
    }
}
