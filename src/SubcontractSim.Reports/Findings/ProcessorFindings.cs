using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Findings;

/// <summary>
/// Says what each added processor earns, with every other value as at the best point. That the most processors earn
/// most is no finding.
/// </summary>
internal sealed class ProcessorFindings(StudyLayout layout)
{
    private const int MaxStepsNamed = 4;

    /// <summary>Empty unless the processors have an axis of their own.</summary>
    public IReadOnlyList<AddedProcessors> Steps { get; } =
    [.. AddedProcessors.StepsThroughBest(layout).Where(step => step.GainEach.Mean is not null)];

    /// <summary>Whether the study varies nothing else, has no costs, and does not search for the best point.</summary>
    public bool AreTheAnswer =>
        Steps.Count > 0
        && layout.Judged.IsEarnings
        && !layout.Results.Study.Uses(Topic.Costs)
        && layout.VariedAxes.Count == 1
        && layout.Results.Selection is null;

    public Finding Answer => new(Claim.ProcessorGains, $"Under {layout.LeadName}, {DescribeSteps()}.");

    /// <summary>The gains as a finding, for a study that has another answer.</summary>
    public IEnumerable<Finding> BesideTheAnswer()
    {
        if (Steps.Count > 0 && !AreTheAnswer)
        {
            var slice = PointNames.BestSlice(layout, Steps[0].Slice);
            yield return slice.Length == 0 ? Answer : new(Claim.ProcessorGains, $"At {slice}, {DescribeSteps()}.");
        }
    }

    /// <summary>
    /// Whether a point differs from the best one only by having fewer processors, where they are free.
    /// </summary>
    public bool HasOnlyFewerThanBest(PointResults point)
    {
        if (layout.Results.Study.Uses(Topic.Costs))
        {
            return false;
        }

        var stepsBelowBest = Steps.TakeWhile(step => step.Gain.Fewer.Point != layout.BestPoint);
        return stepsBelowBest.Any(step => step.Gain.Fewer.Point == point);
    }

    private string DescribeSteps()
    {
        var gains = Steps.Select(step => DescribeGain(step.Gain)).ToList();
        return gains.Count > MaxStepsNamed ? $"{gains[0]}, {gains[1]}, and so on until {gains[^1]}" : Prose.List(gains);
    }

    private string DescribeGain(ProcessorGain gain)
    {
        var verb = layout.Judged.IsEarnings ? "earns" : $"changes the {layout.Judged.Noun} by";
        var earnings = layout.Judged.Interval(gain.GainEach);
        return gain.Added == 1
            ? $"adding processor {gain.To} {verb} {earnings}"
            : $"adding processors {gain.From + 1} to {gain.To} {verb} {earnings} each";
    }
}
