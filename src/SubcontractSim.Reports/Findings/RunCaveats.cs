using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What is missing from a study's runs, and what was assumed about its input.</summary>
internal static class RunCaveats
{
    public static IEnumerable<Finding> List(StudyResults results)
    {
        foreach (var caveat in results.Study.Caveats ?? [])
        {
            yield return new(Claim.InputCaveat, Printable.Escape(caveat));
        }

        if (!results.IsFinished)
        {
            yield return new(Claim.Unfinished, "The study is unfinished. The same study command resumes it.");
        }

        if (results.Failed > 0)
        {
            var failed = Count(results.Failed, "run");
            yield return new(
                Claim.RunsFailed,
                $"{failed} failed, which may bias the means. runs.csv names the causes."
            );
        }

        if (results.Damaged > 0)
        {
            yield return new(
                Claim.Damaged,
                $"The store has {Count(results.Damaged, "damaged run")}. "
                    + "A draw with one is left out, until the same study command plays the run again."
            );
        }

        if (WhyOutOfDate(results) is { } reason)
        {
            yield return new(Claim.OutOfDate, $"{reason} Play the study again in a new folder.");
        }

        var estimated = results
            .Points.Where(point => results.Study.TermsAt(point.Point).IsPivotal)
            .Sum(point => (long)point.Policies[0].AtLimit);
        if (estimated > 0)
        {
            yield return new(
                Claim.EstimatedPayments,
                $"In {Count(estimated, "run")} the pivotal payments are estimates, because a search ended without a "
                    + "proof. Lower population.size or processors."
            );
        }
    }

    private static string? WhyOutOfDate(StudyResults results)
    {
        if (results.OutdatedPolicies.Count > 0)
        {
            return $"The runs of {Prose.List(results.OutdatedPolicies)} are out of date. {EarlierRuns.Correction}";
        }

        var hasWeakerSearch = results.AtLimit > 0 && results.Study.Releases.Contains("0.1.0");
        return hasWeakerSearch ? "Some runs of exact are from release 0.1.0, whose search may have earned less." : null;
    }
}
