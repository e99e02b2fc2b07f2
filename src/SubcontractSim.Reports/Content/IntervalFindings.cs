using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>How far a study's intervals can be trusted.</summary>
internal sealed class IntervalFindings(StudyLayout layout)
{
    public IEnumerable<Finding> Cautions()
    {
        var imprecise = layout.Results.Points.Where(point => point.FellShort).ToList();
        if (imprecise.Count > 0)
        {
            yield return new(
                Claim.Imprecise,
                $"The max of {Count(layout.Results.Study.Replications.Max)} replications came "
                    + $"before the asked precision{PointNames.At(layout, imprecise)}.",
                imprecise
            );
        }
    }
}
