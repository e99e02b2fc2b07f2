using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What is missing from a study's runs, and what was assumed about its input.</summary>
internal sealed class RunFindings(StudyResults results)
{
    public IEnumerable<Finding> Cautions()
    {
        if (results.Damaged > 0)
        {
            yield return new(
                Claim.Damaged,
                $"The store has {Count(results.Damaged, "damaged run")}. "
                    + "A draw with one is left out for every policy, until the same study command plays the run again."
            );
        }

        if (results.OutdatedPolicies.Count > 0)
        {
            yield return new(
                Claim.OtherRelease,
                $"The runs of {Prose.List(results.OutdatedPolicies)} are out of date. {EarlierRuns.Correction} "
                    + "Play the study again in a new folder."
            );
        }

        if (!results.IsFinished)
        {
            yield return new(
                Claim.Unfinished,
                "The study is unfinished, so these results are partial. The same study command resumes it."
            );
        }

        if (results.Study.IsDrawn && results.Study.Replications.Max == 1)
        {
            yield return new(
                Claim.DrawnOnce,
                "The agents were drawn only once, so any difference may be chance. Raise study.replications."
            );
        }

        if (results.Failed > 0)
        {
            yield return new(
                Claim.RunsFailed,
                $"{Count(results.Failed, "run")} failed. "
                    + "They are left out of every mean, which may bias it, and runs.csv names the causes."
            );
        }

        foreach (var caveat in results.Study.Caveats ?? [])
        {
            yield return new(Claim.InputCaveat, Printable.Escape(caveat));
        }
    }
}
