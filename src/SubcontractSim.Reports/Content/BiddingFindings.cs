using SubcontractSim.Market.Rounds;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>What a study says about who keeps the savings. It says nothing if every agent pays its weight.</summary>
internal sealed class BiddingFindings(StudyLayout layout)
{
    private static readonly Estimate Undefined = Estimate.FromSample([]);

    public bool IsInPlay => !Results.ArePointsPlain;

    public string TableTitle => $"Savings under {layout.LeadName}, and shares of the greatest possible savings";

    private StudyResults Results => layout.Results;

    /// <summary>Whether some point has an efficiency, and so a share kept.</summary>
    public bool IsEfficiencyKnownAt(IEnumerable<PointResults> points) =>
        points.Any(point => LeadEstimate(point, RunFigures.Efficiency.Name).Mean is not null);

    public IEnumerable<string> Findings()
    {
        if (!IsInPlay)
        {
            yield break;
        }

        if (DescribeRange(RunFigures.ShareKept.Name) is { } kept)
        {
            yield return $"On average under {layout.LeadName}, "
                + $"the subcontractor keeps {kept} of the greatest possible savings.";
        }

        if (DescribeRange(RunFigures.Efficiency.Name) is { } efficiency)
        {
            yield return $"The mean efficiency is {efficiency}.";
        }

        var unknown = Results.Points.Count(point => !IsEfficiencyKnownAt([point]));
        if (unknown > 0)
        {
            var where = unknown == Results.Points.Count ? "" : $" at {Count(unknown, "point")}";
            yield return $"The efficiency and the share kept are not known{where}: "
                + "they need the greatest possible savings to be proved on every draw, and to be above 0.";
        }
    }

    public IEnumerable<string> Cautions()
    {
        var drifting = Results.Points.Where(IsDrifting).ToList();
        if (drifting.Count > 0)
        {
            var where = PointNames.At(layout, drifting);
            yield return $"The payoff is still drifting{where}. Raise rounds to see whether it settles.";
        }

        if (Results.Points.Any(point => Results.Study.PricingAt(point.Point).HasLearners))
        {
            yield return "With learners, each run gives its mean over the last fifth of its rounds. "
                + RoundsStory.LearningCaution;
        }
    }

    public Table ToTable(int maxRows)
    {
        var columns = StudyTables.PointColumns(Results);
        var textColumns = columns.Count;
        columns.Add(("Savings", point => Rounded.Interval(LeadEstimate(point, RunFigures.Savings.Name))));
        columns.Add(("Share kept", point => Rounded.PercentInterval(LeadEstimate(point, RunFigures.ShareKept.Name))));
        columns.Add(("Efficiency", point => Rounded.PercentInterval(LeadEstimate(point, RunFigures.Efficiency.Name))));
        var rows = TableRows.Choose(layout, maxRows);
        return Table.Create(rows.Points, textColumns, TableNote(rows), columns);
    }

    private string? TableNote(TableRows rows)
    {
        if (!StudyTables.HasIntervals(Results))
        {
            return rows.Note;
        }

        const string Means =
            "Means ± 95% interval. A share is the mean of the runs' shares, and its interval is in percentage points.";
        return $"{Means} {rows.Note}".TrimEnd();
    }

    private Estimate LeadEstimate(PointResults point, string metric) =>
        point.Policies[layout.LeadPolicyIndex].Metrics.GetValueOrDefault(metric)?.Estimate ?? Undefined;

    // Single runs drift either way by chance, so only a large mean drift that is more than noise counts.
    private bool IsDrifting(PointResults point)
    {
        var drift = LeadEstimate(point, RunFigures.Drift.Name);
        var isLarge = Math.Abs(drift.Mean ?? 0) > RoundHistory.DriftThreshold;
        return isLarge && (drift.HalfWidth is null || drift.IsClearOfZero);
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

        double? Share(PointResults point) => LeadEstimate(point, shareMetric).Mean;
    }
}
