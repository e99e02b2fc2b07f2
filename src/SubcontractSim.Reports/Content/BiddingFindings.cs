using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>What a study says about who keeps the savings. It says nothing if every agent pays its weight.</summary>
internal sealed class BiddingFindings(StudyLayout layout)
{
    private StudyResults Results => layout.Results;

    public IEnumerable<Finding> Findings()
    {
        if (!Results.Study.Uses(Topic.Bidding))
        {
            yield break;
        }

        if (DescribeRange(RunFigures.ShareKept.Name) is { } kept)
        {
            yield return new(
                Claim.Range,
                $"On average under {layout.LeadName}, "
                    + $"the subcontractor keeps {kept} of the greatest possible savings."
            );
        }

        if (DescribeRange(RunFigures.Efficiency.Name) is { } efficiency)
        {
            yield return new(Claim.Range, $"The mean efficiency is {efficiency}.");
        }

        var unknown = Results.Points.Count(point =>
            layout.LeadEstimate(point, RunFigures.Efficiency.Name).Mean is null
        );
        if (unknown > 0)
        {
            var where = unknown == Results.Points.Count ? "" : $" at {Count(unknown, "point")}";
            yield return new(
                Claim.EfficiencyUnknown,
                $"The efficiency and the share kept are not known{where}: "
                    + "they need the greatest possible savings to be proved on every draw, and to be above 0."
            );
        }
    }

    /// <summary>Such as "from 20% (at size = 3) to 67% (at size = 30)". Null if the share is nowhere defined.</summary>
    private string? DescribeRange(string shareMetric)
    {
        var ascending = Results.Points.Where(point => Share(point) is not null).OrderBy(Share).ToList();
        if (ascending.Count == 0)
        {
            return null;
        }

        var least = Rounded.Percent(Share(ascending[0]));
        var greatest = Rounded.Percent(Share(ascending[^1]));
        return least == greatest
            ? least
            : $"from {least} (at {PointNames.Name(layout, ascending[0])}) "
                + $"to {greatest} (at {PointNames.Name(layout, ascending[^1])})";

        double? Share(PointResults point) => layout.LeadEstimate(point, shareMetric).Mean;
    }
}
