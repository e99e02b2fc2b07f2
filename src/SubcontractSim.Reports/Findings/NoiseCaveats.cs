using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Storage;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>Says where the means and intervals behind the answer cannot be taken as they stand.</summary>
internal sealed class NoiseCaveats(StudyLayout layout)
{
    private StudyResults Results => layout.Results;

    private Manifest Study => Results.Study;

    /// <summary>What was chosen, and what the draws cannot tell from that.</summary>
    private List<Alternative> Contenders =>
        field ??= [
            .. Results.Decisions.Chosen,
            .. Results.Decisions.Answers.SelectMany(answer => answer.Ties).Select(tie => tie.Alternative),
        ];

    public IEnumerable<Finding> List()
    {
        Finding?[] caveats =
        [
            DrawnOnce(),
            HeavyTail(),
            Imprecise(),
            TooSkewed(),
            Undefined(),
            OnlyZeros(),
            LimitInDoubt(),
        ];
        return caveats.OfType<Finding>();
    }

    private Finding? DrawnOnce() =>
        Study.IsDrawn && Study.Replications.Max == 1
            ? new(
                Claim.DrawnOnce,
                "The agents were drawn only once, so any difference may be chance. Raise study.replications."
            )
            : null;

    private Finding? HeavyTail()
    {
        var tails = Results.Points.SelectMany(point => Results.Markets.At(point).HeavyTails);
        if (tails.OrderBy(tail => (!tail.ReachesPayoff, tail.HasMean)).FirstOrDefault() is not { } worst)
        {
            return null;
        }

        var path = Printable.Escape(worst.Path);
        var trouble = worst switch
        {
            { ReachesPayoff: false } => $"{path} has no variance, so the savings and the surplus cannot be trusted.",
            { HasMean: false } => $"{path} has no mean, so these means may estimate nothing.",
            _ => $"{path} has no variance, so these means have no interval.",
        };
        return new(Claim.HeavyTail, $"{trouble} Give its Pareto distribution a shape above 2.");
    }

    private Finding? Imprecise()
    {
        var nearZero = Results.Points.Where(point => point.LacksYardstick).ToList();
        if (nearZero.Count > 0)
        {
            return new(
                Claim.Imprecise,
                $"The {layout.Judged.Mean} is too near 0 for a precision in percent{layout.At(nearZero)}. "
                    + "Ask for an amount, as in precision: { amount: 50 }."
            );
        }

        var imprecise = Results.Points.Where(point => point.FellShort && Results.HasVariance).ToList();
        return imprecise.Count > 0
            ? new(
                Claim.Imprecise,
                $"The precision was not reached{layout.At(imprecise)}. Raise study.replications.max."
            )
            : null;
    }

    /// <summary>A search for the best point has its own rule for skew.</summary>
    private Finding? TooSkewed()
    {
        var showsIntervals = Results.HasVariance && Study.Design is null && Results.Selection is null;
        var skewed = PointsOf(Contenders.Where(contender => Results.Of(contender).Judged.IsTooSkewed));
        return showsIntervals && skewed.Count > 0
            ? new(
                Claim.TooSkewed,
                $"The {layout.Judged.Noun} is skewed{layout.At(skewed)}, so its interval may be too narrow. "
                    + "Raise study.replications."
            )
            : null;
    }

    /// <summary>A run may lack the judged figure or a limited one, although it did not fail.</summary>
    private Finding? Undefined()
    {
        var lacking =
            from contender in Contenders
            from metric in Results.LimitsAt(contender).Select(limit => limit.Metric).Prepend(Study.Goal.Metric)
            let means = Results.Of(contender)
            let played = Results.PointOf(contender).Played - means.Failed
            where means.ToCompare(metric).N < played
            select new Finding(
                Claim.PartlyUndefined,
                $"Only {Count(means.ToCompare(metric).N)} of {Count(played, "run")} have a "
                    + $"{layout.FigureOf(metric).Noun}{layout.Place(contender)}, so that mean may be biased."
            );
        return lacking.FirstOrDefault();
    }

    /// <summary>A least mean of 0 ± 0 looks certain, but the draws may only have missed a rare case.</summary>
    private Finding? OnlyZeros()
    {
        var isLeastOfDraws = layout.Judged.Minimizes && Study.IsDrawn && Study.Design is null;
        if (!isLeastOfDraws || Results.Of(layout.Focus).Judged is not { Mean: 0, Sd: 0, N: var runs })
        {
            return null;
        }

        // The one-sided 95% upper limit of a binomial share, when none of the runs is above 0.
        var unseenShare = 1 - Math.Pow(0.05, 1.0 / runs);
        return new(
            Claim.OnlyZeros,
            $"The {layout.Judged.Noun} is 0 in all {Count(runs, "run")} there, but may be above 0 in up to "
                + $"{Rounded.Percent(unseenShare)} of draws. Raise study.replications."
        );
    }

    /// <summary>The answer may break a limit, or something better may meet them all.</summary>
    private Finding? LimitInDoubt()
    {
        var better =
            from answer in Results.Decisions.Answers
            let least = answer.Best is { } best ? Results.Of(best).Score : null
            from alternative in answer.Alternatives
            where least is null || Results.Of(alternative).Score > least
            select alternative;

        // A doubt about what is recommended matters most, in whichever circumstance it is.
        var doubts =
            from alternative in Results.Decisions.Chosen.Concat(better)
            where
                Results
                    .LimitsAt(alternative)
                    .All(limit => limit.IsMetBy(MeanOf(alternative, limit).Mean) || Straddles(alternative, limit))
            from limit in Results.LimitsAt(alternative)
            where Straddles(alternative, limit)
            let mean = Rounded.Interval(MeanOf(alternative, limit), layout.FigureOf(limit.Metric))
            select new Finding(
                Claim.LimitInDoubt,
                $"The {layout.FigureOf(limit.Metric).Noun} is {mean}{layout.Place(alternative)}. "
                    + "That is too near its limit to tell whether it is met. Raise study.replications."
            );
        return Study.Limits.Count > 0 ? doubts.FirstOrDefault() : null;
    }

    private Estimate MeanOf(Alternative alternative, Limit limit) => Results.Of(alternative).ToCompare(limit.Metric);

    private bool Straddles(Alternative alternative, Limit limit)
    {
        var mean = MeanOf(alternative, limit);
        return new[] { limit.Min, limit.Max }.Any(end => mean.Low < end && end < mean.High);
    }

    private List<PointResults> PointsOf(IEnumerable<Alternative> alternatives) =>
        [.. alternatives.DistinctBy(alternative => alternative.Point).Select(Results.PointOf)];
}
