using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a study says about its rounds: whether runs drift, and whether longer runs end elsewhere.</summary>
internal sealed class LearningCaveats(StudyLayout layout)
{
    private const string RoundsPath = "rounds";

    private StudyResults Results => layout.Results;

    public IEnumerable<Finding> List()
    {
        var tested = Results.Points.Where(point => DriftCheck.CanTest(Drift(point))).ToList();
        var drifting = tested.FindAll(point => DriftCheck.Finds(Drift(point), baseline: 1, tested.Count));
        if (drifting.Count > 0)
        {
            yield return new(Claim.Drifting, $"The payoff is still drifting{layout.At(drifting)}. Raise rounds.");
        }

        var learning = Results.Points.Where(point => Results.Study.TermsAt(point.Point).HasLearners).ToList();
        if (learning.Count > 0)
        {
            yield return new(Claim.DependsOnLearning, DependenceOnRounds(learning) ?? RoundsStory.LearningCaution);
        }
    }

    // Learners stop exploring as a run ends, however long it is. So runs that do not drift may still end apart.
    private string? DependenceOnRounds(List<PointResults> learning)
    {
        var changes = learning.GroupBy(OtherSettings).SelectMany(ChangesToLongest).ToList();
        var found = changes.FindAll(change => DriftCheck.Finds(change.Amount, change.Baseline, changes.Count));
        if (found.MaxBy(change => Math.Abs(change.Amount.Mean!.Value)) is not { } greatest)
        {
            return null;
        }

        var amount = greatest.Amount.Mean!.Value;
        return $"The result depends on rounds: the {layout.Judged.Mean} at {layout.Describe(greatest.From)} "
            + $"{(amount < 0 ? "falls" : "rises")} by {layout.Judged.Amount(Math.Abs(amount))} with "
            + $"{Count(Rounds(greatest.To), "round")}.";
    }

    /// <summary>Compares points that differ only in their rounds with the one that has most.</summary>
    private IEnumerable<Change> ChangesToLongest(IEnumerable<PointResults> points)
    {
        var longest = points.MaxBy(Rounds)!;
        foreach (var point in points.Where(point => Rounds(point) < Rounds(longest)))
        {
            var amount = Estimate.FromDifferences(
                Results.Values(layout.LeadAt(longest)),
                Results.Values(layout.LeadAt(point))
            );
            yield return new Change(point, longest, amount, Math.Abs(layout.LeadMean(point).Mean ?? 0));
        }
    }

    private string OtherSettings(PointResults point)
    {
        var settings = Results.Study.SettingsAt(point.Point);
        return string.Join(
            '\n',
            settings.Where(setting => !setting.Path.Equals(RoundsPath, StringComparison.OrdinalIgnoreCase))
        );
    }

    private int Rounds(PointResults point) => Results.Study.TermsAt(point.Point).Rounds;

    private Estimate Drift(PointResults point) => layout.LeadEstimate(point, RunFigures.Drift.Name);

    private sealed record Change(PointResults From, PointResults To, Estimate Amount, double Baseline);
}
