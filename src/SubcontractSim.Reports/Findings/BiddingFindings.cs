using SubcontractSim.Reports.Grids;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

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

        if (RangeOf(RunFigures.ShareKept) is { } kept)
        {
            var netOfCosts = Results.Study.Uses(Topic.Costs) ? ", both less the costs of pieces and time" : "";
            yield return new(
                Claim.ShareKeptRange,
                $"On average under {layout.LeadName}, "
                    + $"the subcontractor keeps {PointNames.ShareRange(layout, kept)} "
                    + $"of the greatest possible savings{netOfCosts}.",
                kept.Least.Points
            );
        }

        if (RangeOf(RunFigures.Efficiency) is { } efficiency)
        {
            yield return new(
                Claim.EfficiencyRange,
                $"The mean efficiency is {PointNames.ShareRange(layout, efficiency)}.",
                efficiency.Least.Points
            );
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

    private PointRange? RangeOf(Figure figure) =>
        PointRange.Measure(Results.Points, point => layout.LeadEstimate(point, figure.Name).Mean);
}
