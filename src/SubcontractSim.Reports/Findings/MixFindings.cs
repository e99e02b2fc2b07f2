using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a mix holds fixed, and what more of each type does to the payoff.</summary>
internal static class MixFindings
{
    private const double RoundingError = 1e-9;

    /// <summary>Says why the named shares do not add up to 1, if they do not.</summary>
    public static IEnumerable<Finding> HeldShare(StudyLayout layout)
    {
        if (layout.Results.Study.Axes.FirstOrDefault(axis => axis.IsMix) is not { } mix)
        {
            yield break;
        }

        var held = 1 - mix.Steps[0].Sum(MixLayout.ParseShare);
        if (held > RoundingError)
        {
            yield return new(
                Claim.HeldShare,
                $"The types outside the mix keep a share of {MixLayout.DisplayShare(held)} at every point."
            );
        }
    }

    /// <summary>Empty unless three types or more are mixed.</summary>
    public static IEnumerable<Finding> TypeEffects(StudyLayout layout)
    {
        if (layout.Mix is not { Effects: [var greatest, .., var least] } mix)
        {
            yield break;
        }

        var slice = PointNames.BestSlice(layout, mix.BestSlice.Title);
        var where = slice.Length == 0 ? "" : $" at {slice}";
        var step = MixLayout.DisplayShare(mix.Step);
        yield return new(
            Claim.TypeEffects,
            $"On average over all mixes{where}, a share of {step} taken from another type "
                + $"changes the {layout.Judged.Noun} "
                + $"by {Describe(greatest)}, and by {Describe(least)}."
        );

        string Describe(TypeEffect effect) =>
            $"{layout.Judged.Interval(effect.Gain)} if it goes to {Printable.Escape(mix.Types[effect.Type])}";
    }
}
