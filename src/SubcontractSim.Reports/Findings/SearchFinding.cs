using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a study that drops losing points may claim about its leader.</summary>
internal static class SearchFinding
{
    public static Finding For(StudyLayout layout, Selection search)
    {
        var study = layout.Results.Study;
        var point = $"Under {layout.LeadName}, {layout.Describe(layout.BestPoint)}";
        var mean = $"Its {layout.Judged.Mean} is {layout.JudgedText(layout.Focus)}.";
        if (WhyNoConfidence(layout, search) is { } reason)
        {
            return new(Claim.LeadsWithoutConfidence, $"{point} leads, but {reason}. {mean}");
        }

        var claim = study.IsDrawn
            ? $"is best, or within {Rounded.Tolerance(study.Replications)} of it, with 95% confidence"
            : "is best";
        return new(Claim.BestWithConfidence, $"{point} {claim}. {mean}");
    }

    private static string? WhyNoConfidence(StudyLayout layout, Selection search)
    {
        var results = layout.Results;
        var max = $"{Count(results.Study.Replications.Max)} replications";
        var raiseMax = "Raise study.replications.max";

        var lacksResults = results.Points.Any(point => LacksResults(point, layout));
        return search switch
        {
            { State: SelectionState.Unfinished } => "the search is not over",
            { State: SelectionState.NoTolerance } =>
                "its mean is too near 0 for a tolerance in percent. Give an amount, as in best-within: { amount: 50 }",
            _ when !results.HasVariance => "no confidence can be given without a variance",
            { IsHeldBySkew: true } => $"the differences are too skewed to judge in {max}. {raiseMax}",
            { State: SelectionState.MaxCameFirst } =>
                $"{Count(search.Survivors.Count)} points are still in the running after {max}. {raiseMax}",
            _ when lacksResults => $"no confidence can be given, because some runs have no {layout.Judged.Noun}",
            _ => null,
        };
    }

    /// <summary>
    /// A point that never has the figure, such as a mix without the type, is no candidate and lacks nothing.
    /// </summary>
    private static bool LacksResults(PointResults point, StudyLayout layout)
    {
        var draws = layout.LeadMean(point).N;
        var isCandidate = draws > 0 || point.Policies[layout.LeadPolicyIndex].Failed > 0;
        return isCandidate && draws < point.Played;
    }
}
