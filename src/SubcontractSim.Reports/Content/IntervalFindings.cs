using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>How far a study's intervals can be trusted.</summary>
internal sealed class IntervalFindings(StudyLayout layout)
{
    private StudyResults Results => layout.Results;

    private IEnumerable<PointResults> PointsWithVariance => Results.Points.Where(Results.Markets.HasVariance);

    public IEnumerable<Finding> Cautions() => [.. HeavyTails(), .. Imprecise(), .. TooSkewed()];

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
        var isPivotal = points.Exists(point => Results.Study.PricingAt(point.Point).IsPivotal);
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

    private IEnumerable<Finding> TooSkewed()
    {
        var skewed = PointsWithVariance.Where(ShowsOwnInterval).Where(IsTooSkewed).ToList();
        if (skewed.Count > 0)
        {
            yield return new(
                Claim.TooSkewed,
                $"The payoffs are too skewed for so few replications{PointNames.At(layout, skewed)}. "
                    + "Such an interval misses the true mean more than 5% of the time, so play more.",
                skewed
            );
        }
    }

    // A sampled point is not shown, and a dropped one is shown scaled to the leader.
    private bool ShowsOwnInterval(PointResults point) =>
        Results.Study.Design is null && (Results.Selection?.Survivors.Contains(point.Point) ?? true);

    private static bool IsTooSkewed(PointResults point) =>
        point.Policies.Any(policy => policy.Metrics[RunFigures.Payoff.Name].Estimate.IsTooSkewed);
}
