using SubcontractSim.Market.Rounds;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Content;

/// <summary>What a study says about its rounds.</summary>
internal sealed class LearningFindings(StudyLayout layout)
{
    private StudyResults Results => layout.Results;

    public IEnumerable<Finding> Cautions()
    {
        var drifting = Results.Points.Where(IsDrifting).ToList();
        if (drifting.Count > 0)
        {
            var where = PointNames.At(layout, drifting);
            yield return new(
                Claim.Drifting,
                $"The payoff is still drifting{where}. Raise rounds to see whether it settles.",
                drifting
            );
        }

        if (Results.Points.Any(point => Results.Study.PricingAt(point.Point).HasLearners))
        {
            yield return new(
                Claim.DependsOnLearningRule,
                "With learners, each run gives its mean over the last fifth of its rounds. "
                    + RoundsStory.LearningCaution
            );
        }
    }

    // Single runs drift either way by chance, so only a large mean drift that is more than noise counts.
    private bool IsDrifting(PointResults point)
    {
        var drift = layout.LeadEstimate(point, RunFigures.Drift.Name);
        var isLarge = Math.Abs(drift.Mean ?? 0) > RoundHistory.DriftThreshold;
        return isLarge && (drift.HalfWidth is null || drift.IsClearOfZero);
    }
}
