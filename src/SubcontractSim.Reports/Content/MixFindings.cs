using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Content;

/// <summary>What more of each type does to the payoff, in a mix of three types or more.</summary>
internal static class MixFindings
{
    public static IEnumerable<string> TypeEffects(StudyLayout layout)
    {
        if (layout.Mix is not { Effects: [var greatest, .., var least] } mix)
        {
            yield break;
        }

        var slice = PointNames.AreShortened(layout) ? "the best point's other settings" : mix.BestSlice.Title;
        var where = slice.Length == 0 ? "" : $" at {slice}";
        var step = MixLayout.DisplayShare(mix.Step);
        yield return $"On average over all mixes{where}, a share of {step} taken from another type changes the payoff "
            + $"by {Describe(greatest)}, and by {Describe(least)}.";

        string Describe(TypeEffect effect) =>
            $"{Rounded.Interval(effect.Gain)} if it goes to {Printable.Escape(mix.Types[effect.Type])}";
    }
}
