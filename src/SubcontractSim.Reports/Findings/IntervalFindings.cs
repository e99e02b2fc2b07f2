using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>How far a study's intervals can be trusted.</summary>
internal sealed class IntervalFindings(StudyLayout layout)
{
    private StudyResults Results => layout.Results;

    private IEnumerable<PointResults> PointsWithVariance => Results.Points.Where(Results.Markets.HasVariance);

    public IEnumerable<Finding> Cautions() =>
        [.. HeavyTails(), .. Imprecise(), .. NearZero(), .. OnlyZeros(), .. Undefined(), .. TooSkewed()];

    private static Claim ClaimAbout(HeavyTail tail)
    {
        if (!tail.ReachesPayoff)
        {
            return Claim.HeavySavings;
        }

        return tail.HasMean ? Claim.NoVariance : Claim.NoMean;
    }

    private IEnumerable<Finding> HeavyTails()
    {
        var tailsByClaim =
            from point in Results.Points
            from tail in Results.Markets.At(point).HeavyTails
            group (Point: point, tail.Path) by ClaimAbout(tail);
        foreach (var tails in tailsByClaim.OrderBy(tails => tails.Key))
        {
            var points = tails.Select(tail => tail.Point).DistinctBy(point => point.Point).ToList();
            var paths = tails.Select(tail => tail.Path).Distinct().ToList();
            var subject = paths.Count == 1 ? $"{paths[0]} has" : $"{Prose.List(paths)} have";
            yield return new(tails.Key, DescribeTails(tails.Key, subject, points), points);
        }
    }

    private string DescribeTails(Claim claim, string subject, List<PointResults> points)
    {
        var at = PointNames.At(layout, points);

        var atAny = points.Count == Results.Points.Count ? "" : at;

        // A pivotal payment is what the others lose, so one huge order need not make it huge.
        var isPivotal = points.Exists(point => Results.Study.TermsAt(point.Point).IsPivotal);
        var estimate = isPivotal ? "may estimate" : "estimate";
        return claim switch
        {
            Claim.NoMean => $"The means {estimate} nothing{at}, because {subject} no mean. "
                + "A Pareto distribution has one at a shape above 1, and a variance above 2.",
            Claim.NoVariance => $"No confidence or precision can be claimed{atAny}, because {subject} no variance. "
                + "A Pareto distribution has one at a shape above 2.",
            _ => $"The means and intervals of savings, surplus and the true optimum cannot be trusted{at}, because "
                + $"{subject} no variance. The posted price keeps that out of the payoff.",
        };
    }

    private IEnumerable<Finding> Imprecise()
    {
        var imprecise = PointsWithVariance.Where(point => point.FellShort).ToList();
        if (imprecise.Count > 0)
        {
            yield return new(
                Claim.Imprecise,
                $"The max of {Count(Results.Study.Replications.Max)} replications came "
                    + $"before the asked precision{PointNames.At(layout, imprecise)}.",
                imprecise
            );
        }
    }

    private IEnumerable<Finding> NearZero()
    {
        var points = Results.Points.Where(point => point.LacksYardstick).ToList();
        if (points.Count > 0)
        {
            yield return new(
                Claim.PercentageFails,
                $"The {layout.Judged.Mean} is too near 0 for a precision in percent{PointNames.At(layout, points)}. "
                    + "Ask for an amount, as in precision: { amount: 50 }.",
                points
            );
        }
    }

    /// <summary>A least mean of 0 ± 0 looks certain, but the draws may only have missed a rare case.</summary>
    private IEnumerable<Finding> OnlyZeros()
    {
        var best = layout.BestPoint;
        var isLeastOfDraws = layout.Judged.Minimizes && Results.Study.IsDrawn && Results.Study.Design is null;
        if (!isLeastOfDraws || layout.LeadMean(best) is not { Mean: 0, Sd: 0, N: var runs })
        {
            yield break;
        }

        // The one-sided 95% upper limit of a binomial share, when none of the runs is above 0.
        var unseenShare = 1 - Math.Pow(0.05, 1.0 / runs);
        yield return new(
            Claim.OnlyZeros,
            $"The {layout.Judged.Noun} is 0 in all {Count(runs, "run")}{PointNames.At(layout, [best])}. "
                + $"It may still be above 0 in up to {Rounded.Percent(unseenShare)} of draws.",
            best
        );
    }

    /// <summary>Names the judged and the limited figures that some run lacks, although it did not fail.</summary>
    private IEnumerable<Finding> Undefined()
    {
        foreach (
            var metric in layout.Limits.Select(limit => limit.Metric).Prepend(layout.Judged.Figure.Name).Distinct()
        )
        {
            var points = Results.Points.Where(point => CountUndefined(point, metric) > 0).ToList();
            if (points.Count > 0)
            {
                var runs = Count(points.Sum(point => CountUndefined(point, metric)), "run");
                yield return new(
                    Claim.PartlyUndefined,
                    $"The {layout.FigureOf(metric).Noun} is undefined in {runs} of {layout.LeadName}"
                        + $"{PointNames.At(layout, points)}. A mean over the other runs may be biased.",
                    points
                );
            }
        }
    }

    private long CountUndefined(PointResults point, string metric) =>
        point.Played - point.Policies[layout.LeadPolicyIndex].Failed - layout.LeadEstimate(point, metric).N;

    private IEnumerable<Finding> TooSkewed()
    {
        var skewed = PointsWithVariance.Where(ShowsOwnInterval).Where(IsTooSkewed).ToList();
        if (skewed.Count > 0)
        {
            yield return new(
                Claim.TooSkewed,
                $"The {layout.Judged.Noun} is too skewed for so few replications{PointNames.At(layout, skewed)}. "
                    + "Such an interval misses the true mean more than 5% of the time, so play more.",
                skewed
            );
        }
    }

    // A sampled point is not shown, and a dropped one is shown scaled to the leader.
    private bool ShowsOwnInterval(PointResults point) =>
        Results.Study.Design is null && (Results.Selection?.Survivors.Contains(point.Point) ?? true);

    private static bool IsTooSkewed(PointResults point) =>
        point.Policies.Any(policy => policy.Metrics[policy.Goal.Metric].Estimate.IsTooSkewed);
}
