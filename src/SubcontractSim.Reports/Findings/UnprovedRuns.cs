using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a study says about the runs of exact that have no proof. Only a wide gap is a caution.</summary>
internal sealed class UnprovedRuns(StudyLayout layout)
{
    private const double WideGap = 0.01;

    private readonly CertifiedGaps _gaps = layout.Results.CertifiedGaps;

    private StudyResults Results => layout.Results;

    private bool HasWideGap => _gaps.Widest > WideGap;

    public IEnumerable<Finding> Findings()
    {
        if (_gaps.Runs > 0 && !HasWideGap)
        {
            yield return new(Claim.UnprovedGaps, DescribeGaps());
        }
    }

    public IEnumerable<Finding> Cautions()
    {
        if (HasWideGap)
        {
            yield return new(Claim.UnprovedGaps, DescribeGaps());
        }

        var pivotalRuns = Results.AtLimit - _gaps.Runs;
        if (pivotalRuns > 0)
        {
            yield return new(
                Claim.EstimatedPayments,
                $"Under pivotal pricing, a search has no proof in {Count(pivotalRuns, "run")}. "
                    + "Payments that rest on such a search are estimates, which may be too high or too low."
            );
        }

        var otherReleases = Results.Study.Releases.Where(release => release != Product.Version).ToList();
        if (Results.AtLimit > 0 && otherReleases.Count > 0)
        {
            yield return new(
                Claim.OtherRelease,
                $"The store has runs of another release ({Prose.List(otherReleases)}). "
                    + $"Its unproved runs may have looser bounds and lower payoffs than {Product.Version} gives, "
                    + "which widens the gaps and may favour the points that were played later. "
                    + "Play the study in a new folder to compare like with like."
            );
        }
    }

    private string DescribeGaps()
    {
        var best = $"the best possible{layout.ForTheSameBids}";
        var mean = Rounded.PercentAtMost(_gaps.Mean ?? 0);
        if (_gaps.Runs == 1)
        {
            return $"1 run of {Policy.Exact} is not proved optimal. It is within {mean} of {best}.";
        }

        return $"{Count(_gaps.Runs)} runs of {Policy.Exact} are not proved optimal. "
            + $"They are within {mean} of {best} on average, and each is within {Rounded.PercentAtMost(_gaps.Widest)}.";
    }
}
