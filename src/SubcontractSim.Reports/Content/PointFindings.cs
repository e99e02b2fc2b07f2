using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>How the points of a grid compare under the lead policy, which must have a result.</summary>
internal sealed class PointFindings(StudyLayout layout, PointComparison comparison)
{
    /// <summary>The best point, and its mean payoff.</summary>
    public string Answer
    {
        get
        {
            var payoff = Rounded.Interval(layout.LeadPayoff(layout.BestPoint));
            if (layout.VariedAxes.Count == 0)
            {
                return $"Under {layout.LeadName}, the mean payoff is {payoff}.";
            }

            if (comparison.IsSameEverywhere)
            {
                return $"Under {layout.LeadName}, the mean payoff is {payoff} at every point.";
            }

            var bestPoint = layout.Describe(layout.BestPoint);
            if (comparison.WithGreaterMean.Count > 0)
            {
                return $"Under {layout.LeadName}, the best point is {bestPoint}, with a mean payoff of {payoff}.";
            }

            return $"Under {layout.LeadName}, the greatest mean payoff is {payoff}, at {bestPoint}.";
        }
    }

    /// <param name="optimumMayDiffer">Whether the optimum may rank the points otherwise.</param>
    public IEnumerable<string> LeadOverOthers(bool optimumMayDiffer)
    {
        if (!comparison.HasRivals || comparison.IsSameEverywhere)
        {
            yield break;
        }

        if (comparison.WithGreaterMean.Count > 0)
        {
            yield return "Points are compared on the draws that they share. "
                + $"The mean is greater{At(comparison.WithGreaterMean)}, but it is over other draws.";
        }

        var twins = layout.Results.Markets.Twins(layout.BestPoint);
        var otherTies = comparison.Tied.Except(twins).ToList();
        if (otherTies.Count > 0)
        {
            yield return $"The payoff ties with the best point's{At(otherTies)}.";
        }

        if (comparison.Higher.Count > 0)
        {
            yield return $"On shared draws, the payoff is higher than the best point's{At(comparison.Higher)}.";
        }

        if (comparison.WithinNoise.Count > 0)
        {
            yield return $"The difference from the best point is within the noise{At(comparison.WithinNoise)}.";
        }

        if (layout.Results.Study.IsDrawn && comparison.HasClearLead)
        {
            var opening = optimumMayDiffer ? $"With the schedules that {layout.LeadName} found, the" : "The";
            var rivals = twins.Count > 0 ? "market" : "point";
            yield return $"{opening} best point's lead over every other {rivals} is more than noise.";
        }
    }

    public IEnumerable<string> TwinsOfBest()
    {
        var twins = layout.Results.Markets.Twins(layout.BestPoint);
        if (twins.Count > 0 && layout.Results.Markets.Count > 1)
        {
            yield return $"The best point is the same market as {PointNames.List(layout, twins)}.";
        }
    }

    public IEnumerable<string> Worst()
    {
        if (comparison.IsSameEverywhere)
        {
            yield break;
        }

        if (comparison.HaveSameDraws && comparison.Worst is { } worst)
        {
            var least = Rounded.Interval(layout.LeadPayoff(worst));
            yield return $"The least mean payoff is {least}, at {PointNames.Name(layout, worst)}.";
        }
        else if (comparison.FurthestBehind is { } last)
        {
            yield return $"Furthest behind is {PointNames.Name(layout, last.Point)}, "
                + $"by {Rounded.Interval(last.Lead)} on the {Count(last.Lead.N, "draw")} "
                + "that it shares with the best point.";
        }
    }

    private string At(IReadOnlyList<PointResults> points) => PointNames.At(layout, points);
}
