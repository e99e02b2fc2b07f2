using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Findings;

/// <summary>Says when the best point's value on one axis is clearly beaten once the other axes change.</summary>
internal sealed class CrossoverFindings(StudyLayout layout)
{
    // A smaller gain, as a share of the payoff, changes no decision.
    private const double MinGain = 0.01;

    // The widest of many gaps is flattered, so it must be this many times the half-width of its interval.
    private const double MinHalfWidths = 1.5;

    public IEnumerable<Finding> Findings()
    {
        var axes = layout.Results.Study.Axes;
        var variesSeed = layout.VariedAxes.Any(axis =>
            axes[axis].Paths.Contains("seed", StringComparer.OrdinalIgnoreCase)
        );
        if (layout.VariedAxes.Count < 2 || variesSeed || !layout.Results.HasVariance)
        {
            return [];
        }

        // An axis of words is more often the choice, and one of numbers the circumstance.
        return layout
            .VariedAxes.OrderBy(axis => AxisValues.NumericSteps(axes[axis]) is not null)
            .Select(WidestCrossover)
            .OfType<Crossover>()
            .Where(IsClear)
            .Take(1)
            .Select(Describe);
    }

    private Crossover? WidestCrossover(int axis)
    {
        var bestStep = layout.StepsOf(layout.BestPoint)[axis];
        return layout
            .Slices(axis)
            .Select(slice => new Crossover(axis, slice, slice.Points.MaxBy(layout.LeadScore)!, slice.Points[bestStep]))
            .Where(crossover => Gain(crossover) >= MinGain)
            .MaxBy(Gain);
    }

    private double? Mean(PointResults point) => layout.LeadMean(point).Mean;

    /// <summary>As a share of the larger of the two means, so that it is defined when one is 0.</summary>
    private double? Gain(Crossover crossover)
    {
        var size = Math.Max(Math.Abs(Mean(crossover.Winner) ?? 0), Math.Abs(Mean(crossover.Loser) ?? 0));
        return (layout.LeadScore(crossover.Winner) - layout.LeadScore(crossover.Loser)) / size;
    }

    private bool IsClear(Crossover crossover)
    {
        var lead = layout.Lead(crossover.Winner, crossover.Loser);
        var noise = layout.Results.Study.IsDrawn ? lead.HalfWidth : 0;
        return lead.Mean > MinHalfWidths * noise;
    }

    private Finding Describe(Crossover crossover)
    {
        var (axis, slice, winner, loser) = crossover;
        var lead = layout.Lead(winner, loser).Mean!.Value;
        var isRatioSound = layout.LeadMean(loser) is { Mean: > 0, Low: null or > 0 } && !layout.Judged.Figure.IsShare;
        var amount = isRatioSound ? Rounded.Percent(lead / Mean(loser)) : layout.Judged.Amount(lead);
        return new(
            Claim.WinnerDepends,
            $"But the winner depends on the other values: at {slice.Title}, the {layout.Judged.Mean} is {amount} "
                + $"{layout.Judged.Better} with "
                + $"{layout.DescribeAlong(axis, winner)} than with {layout.DescribeAlong(axis, loser)}.",
            winner,
            loser
        );
    }

    /// <param name="Loser">The point of the slice that has the best point's value on the axis.</param>
    private sealed record Crossover(int Axis, Slice Slice, PointResults Winner, PointResults Loser);
}
