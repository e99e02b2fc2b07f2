using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a study says about its rounds: whether runs drift, and whether longer runs end elsewhere.</summary>
internal sealed class LearningFindings(StudyLayout layout)
{
    private const string RoundsPath = "rounds";

    private StudyResults Results => layout.Results;

    public IEnumerable<Finding> Cautions()
    {
        var tested = Results.Points.Where(point => DriftCheck.CanTest(Drift(point))).ToList();
        var drifting = tested.FindAll(point => DriftCheck.Finds(Drift(point), baseline: 1, tested.Count));
        var learning = Results.Points.Where(point => Results.Study.TermsAt(point.Point).HasLearners).ToList();
        if (drifting.Count > 0)
        {
            var where = PointNames.At(layout, drifting);
            yield return new(
                Claim.Drifting,
                $"After {DescribeRounds(drifting)} the payoff is still drifting{where}: raise rounds.",
                drifting
            );
        }
        else if (learning.Count > 0)
        {
            yield return WithoutDrift(learning);
        }

        if (learning.Count > 0)
        {
            yield return DependenceOnRounds(learning) ?? new(Claim.DependsOnLearningRule, RoundsStory.LearningCaution);
        }
    }

    private Finding WithoutDrift(List<PointResults> learning)
    {
        var tested = learning.FindAll(point => DriftCheck.CanTest(Drift(point)));
        if (tested.Count == 0)
        {
            return new(
                Claim.DriftUntested,
                $"The runs of {DescribeRounds(learning)} are too few or too short to test for drift.",
                learning
            );
        }

        var where = tested.Count < learning.Count ? PointNames.At(layout, tested) : "";
        return new(
            Claim.NoDriftFound,
            $"Figures are means over the last fifth of {DescribeRounds(tested)}, "
                + $"where no drift beyond noise was found{where}, {RoundsStory.NoProof}.",
            tested
        );
    }

    // Learners stop exploring as a run ends, however long it is. So runs that do not drift may still end apart.
    private Finding? DependenceOnRounds(List<PointResults> learning)
    {
        var changes = learning.GroupBy(OtherSettings).SelectMany(ChangesToLongest).ToList();
        var found = changes.FindAll(change => DriftCheck.Finds(change.Payoff, change.Baseline, changes.Count));
        if (found.MaxBy(change => Math.Abs(change.Payoff.Mean!.Value)) is not { } greatest)
        {
            return null;
        }

        var amount = greatest.Payoff.Mean!.Value;
        var direction = amount < 0 ? "falls" : "rises";
        return new(
            Claim.DependsOnRounds,
            "The result depends on the number of rounds, as well as on the learning rule: on the same draws, "
                + $"the {layout.Judged.Mean} at {PointNames.Name(layout, greatest.From)} {direction} by "
                + $"{layout.Judged.Amount(Math.Abs(amount))} with {Count(Rounds(greatest.To), "round")}.",
            found.ConvertAll(change => change.From)
        );
    }

    /// <summary>Compares points that differ only in their rounds with the one that has most.</summary>
    private IEnumerable<Change> ChangesToLongest(IEnumerable<PointResults> points)
    {
        var longest = points.MaxBy(Rounds)!;
        foreach (var point in points.Where(point => Rounds(point) < Rounds(longest)))
        {
            var payoff = Estimate.FromDifferences(
                Results.Values(longest, layout.LeadPolicyIndex),
                Results.Values(point, layout.LeadPolicyIndex)
            );
            yield return new Change(point, longest, payoff, Math.Abs(layout.LeadMean(point).Mean ?? 0));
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

    private string DescribeRounds(List<PointResults> points)
    {
        var fewest = points.Min(Rounds);
        var most = points.Max(Rounds);
        return fewest == most ? Count(most, "round") : $"{Count(fewest)} to {Count(most)} rounds";
    }

    private int Rounds(PointResults point) => Results.Study.TermsAt(point.Point).Rounds;

    private Estimate Drift(PointResults point) => layout.LeadEstimate(point, RunFigures.Drift.Name);

    private sealed record Change(PointResults From, PointResults To, Estimate Payoff, double Baseline);
}
