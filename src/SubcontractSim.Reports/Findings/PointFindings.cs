using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>How the points of a grid compare under the lead policy, which must have a result.</summary>
internal sealed class PointFindings(StudyLayout layout, PointComparison comparison)
{
    /// <summary>The best point, and its mean payoff.</summary>
    public Finding Answer
    {
        get
        {
            var payoff = layout.Judged.Interval(layout.LeadMean(layout.BestPoint));
            if (layout.VariedAxes.Count == 0)
            {
                return new(Claim.SameEverywhere, $"Under {layout.LeadName}, the {layout.Judged.Mean} is {payoff}.");
            }

            if (comparison.IsSameEverywhere)
            {
                return new(
                    Claim.SameEverywhere,
                    $"Under {layout.LeadName}, the {layout.Judged.Mean} is {payoff} at every point."
                );
            }

            var bestPoint = layout.Describe(layout.BestPoint);
            if (comparison.WithGreaterMean.Count > 0)
            {
                return new(
                    Claim.BestPoint,
                    $"Under {layout.LeadName}, the best point is {bestPoint}, with a {layout.Judged.Mean} of {payoff}.",
                    layout.BestPoint
                );
            }

            return new(
                Claim.BestPoint,
                $"Under {layout.LeadName}, the {layout.Judged.Best} {layout.Judged.Mean} is {payoff}, at {bestPoint}.",
                layout.BestPoint
            );
        }
    }

    /// <param name="optimumMayDiffer">Whether the optimum may rank the points otherwise.</param>
    public IEnumerable<Finding> LeadOverOthers(bool optimumMayDiffer)
    {
        if (!comparison.HasRivals || comparison.IsSameEverywhere)
        {
            yield break;
        }

        if (comparison.WithGreaterMean.Count > 0)
        {
            yield return new(
                Claim.GreaterMeanOverOtherDraws,
                "Points are compared on the draws that they share. "
                    + $"The mean is {layout.Judged.Better}{At(comparison.WithGreaterMean)}, "
                    + "but it is over other draws.",
                comparison.WithGreaterMean
            );
        }

        var twins = layout.Results.Markets.Twins(layout.BestPoint);
        var otherTies = comparison.Tied.Except(twins).ToList();
        if (otherTies.Count > 0)
        {
            yield return new(
                Claim.Tie,
                $"The {layout.Judged.Noun} ties with the best point's{At(otherTies)}.",
                otherTies
            );
        }

        if (!layout.Results.HasVariance)
        {
            yield break;
        }

        if (comparison.Higher.Count > 0)
        {
            yield return new(
                Claim.HigherOnSharedDraws,
                $"On shared draws, the {layout.Judged.Noun} is {layout.Judged.Better} "
                    + $"than the best point's{At(comparison.Higher)}.",
                comparison.Higher
            );
        }

        if (comparison.WithinNoise.Count > 0)
        {
            yield return new(
                Claim.WithinNoise,
                $"The difference from the best point is within the noise{At(comparison.WithinNoise)}.",
                comparison.WithinNoise
            );
        }

        if (layout.Results.Study.IsDrawn && comparison.HasClearLead)
        {
            var opening = optimumMayDiffer ? $"With the schedules that {layout.LeadName} found, the" : "The";
            var rivals = twins.Count > 0 ? "market" : "point";
            var untied = otherTies.Count > 0 ? " that does not tie" : "";
            yield return new(
                Claim.ClearLead,
                $"{opening} best point's lead over every other {rivals}{untied} is more than noise."
            );
        }
    }

    public IEnumerable<Finding> TwinsOfBest()
    {
        var twins = layout.Results.Markets.Twins(layout.BestPoint);
        if (twins.Count > 0 && layout.Results.Markets.Count > 1)
        {
            yield return new(
                Claim.SameMarket,
                $"The best point is the same market as {PointNames.List(layout, twins)}.",
                twins
            );
        }
    }

    public IEnumerable<Finding> Worst()
    {
        if (comparison.IsSameEverywhere)
        {
            yield break;
        }

        if (comparison.HaveSameDraws && comparison.Worst is { } worst)
        {
            var least = layout.Judged.Interval(layout.LeadMean(worst));
            yield return new(
                Claim.Worst,
                $"The {layout.Judged.Worst} {layout.Judged.Mean} is {least}, at {PointNames.Name(layout, worst)}.",
                worst
            );
        }
        else if (comparison.FurthestBehind is { } last)
        {
            yield return new(
                Claim.Worst,
                $"Furthest behind is {PointNames.Name(layout, last.Point)}, "
                    + $"by {layout.Judged.Interval(last.Lead)} on the {Count(last.Lead.N, "draw")} "
                    + "that it shares with the best point.",
                last.Point
            );
        }
    }

    private string At(IReadOnlyList<PointResults> points) => PointNames.At(layout, points);
}
