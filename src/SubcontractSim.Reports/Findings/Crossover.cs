using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Findings;

/// <summary>Says when the answer's value on one axis is clearly beaten once the other axes change.</summary>
internal sealed class Crossover(StudyLayout layout)
{
    // A smaller gain, as a share of the judged figure, changes no decision.
    private const double MinGain = 0.01;

    // Chance inflates the widest of many gaps, so a gap must be this many times the half-width of its interval.
    private const double MinHalfWidths = 1.5;

    public IEnumerable<Finding> Find()
    {
        var study = layout.Results.Study;
        var variesSeed = study.VariedPaths.Contains("seed", StringComparer.OrdinalIgnoreCase);
        var comparesAllPoints = layout.Limits.Count == 0 && layout.Results.Selection is null;
        if (layout.VariedAxes.Count < 2 || variesSeed || !comparesAllPoints)
        {
            return [];
        }

        // Population axes come last, because users more often face their customers than choose them.
        return layout
            .VariedAxes.OrderBy(axis =>
                study.Axes[axis].Paths[0].StartsWith("population.", StringComparison.OrdinalIgnoreCase)
            )
            .Select(Widest)
            .OfType<Reversal>()
            .Where(IsClear)
            .Take(1)
            .Select(Describe);
    }

    private Reversal? Widest(int axis)
    {
        var bestStep = layout.StepsOf(layout.BestPoint)[axis];
        return layout
            .Slices(axis)
            .Select(slice => new Reversal(axis, slice, slice.Points.MaxBy(layout.LeadScore)!, slice.Points[bestStep]))
            .Where(reversal => Gain(reversal) >= MinGain)
            .MaxBy(Gain);
    }

    /// <summary>As a share of the larger of the two means, so that it is defined when one is 0.</summary>
    private double? Gain(Reversal reversal)
    {
        var winner = layout.LeadScore(reversal.Winner);
        var loser = layout.LeadScore(reversal.Loser);
        return (winner - loser) / Math.Max(Math.Abs(winner ?? 0), Math.Abs(loser ?? 0));
    }

    private bool IsClear(Reversal reversal)
    {
        var lead = layout.Lead(reversal.Winner, reversal.Loser);
        var noise = layout.Results.Study.IsDrawn ? lead.HalfWidth : 0;
        return lead.Mean > MinHalfWidths * noise;
    }

    private Finding Describe(Reversal reversal) =>
        new(
            Claim.DependsOnOtherValues,
            $"Where the market has {reversal.Slice.Title}, "
                + $"it is better to have {layout.DescribeAlong(reversal.Axis, reversal.Winner)}. "
                + "For a whole rule, list what you decide in study.choose."
        );

    /// <param name="Loser">The point of the slice that has the answer's value on the axis.</param>
    private sealed record Reversal(int Axis, Slice Slice, PointResults Winner, PointResults Loser);
}
