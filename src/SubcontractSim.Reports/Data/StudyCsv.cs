using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Data;

/// <summary>A study's tables. Their columns are a contract: add to them, and change none.</summary>
internal static class StudyCsv
{
    public static void WriteRuns(StudyResults results, Stream output)
    {
        Column<RunRow>[] columns =
        [
            .. PointColumns<RunRow>(results, row => row.Trial.Point),
            new("replication", row => row.Trial.Replication),
            new("policy", row => row.Policy),
            new("status", row => row.Run.Status.ToWord()),
            .. results.Study.Metrics.Select(
                (name, index) => new Column<RunRow>(name, row => row.Run.MetricValue(index))
            ),
            new("error", row => row.Run.Error),
        ];
        Csv.Write(output, columns, RunRows(results));
    }

    public static void WriteSummary(StudyResults results, Stream output)
    {
        Column<SummaryRow>[] columns =
        [
            .. PointColumns<SummaryRow>(results, row => row.Point),
            new("policy", row => row.Policy.Policy),
            new("metric", row => row.Metric),
            .. EstimateColumns<SummaryRow>(row => row.Summary.Estimate),
            new("p05", row => row.Summary.P05),
            new("median", row => row.Summary.Median),
            new("p95", row => row.Summary.P95),
            new("at_limit", row => row.Policy.AtLimit),
            new("failed", row => row.Policy.Failed),
        ];
        Csv.Write(output, columns, SummaryRows(results));
    }

    public static void WriteAdjusted(StudyResults results, Stream output)
    {
        Column<SummaryRow>[] columns =
        [
            .. PointColumns<SummaryRow>(results, row => row.Point),
            new("policy", row => row.Policy.Policy),
            new("metric", row => row.Metric),
            new("n", row => row.Summary.Estimate.N),
            new("adjusted_mean", row => row.Policy.ToCompare(row.Metric).Mean),
            new("ci_low", row => row.Policy.ToCompare(row.Metric).Low),
            new("ci_high", row => row.Policy.ToCompare(row.Metric).High),
        ];
        Csv.Write(output, columns, SummaryRows(results));
    }

    public static void WriteDifferences(StudyResults results, Stream output)
    {
        Column<DifferenceRow>[] columns =
        [
            .. PointColumns<DifferenceRow>(results, row => row.Point),
            new("policy", row => row.Difference.Policy),
            new("baseline", row => row.Difference.Baseline),
            .. EstimateColumns<DifferenceRow>(row => row.Difference.Estimate),
        ];
        var rows =
            from point in results.Points
            from difference in point.Differences
            select new DifferenceRow(point.Point, difference);
        Csv.Write(output, columns, rows);
    }

    private static IEnumerable<SummaryRow> SummaryRows(StudyResults results) =>
        from point in results.Points
        from policy in point.Policies
        from metric in results.Study.Metrics
        select new SummaryRow(point.Point, policy, metric, policy.Metrics[metric]);

    private static IEnumerable<RunRow> RunRows(StudyResults results)
    {
        foreach (var trial in results.Points.SelectMany(results.Trials))
        {
            for (var policy = 0; policy < trial.Runs.Count; policy++)
            {
                yield return new RunRow(trial.Trial, results.Study.Policies[policy], trial.Runs[policy]);
            }
        }
    }

    /// <summary>The point's number, which counts from 1, and then a column for each varied path.</summary>
    private static List<Column<TRow>> PointColumns<TRow>(StudyResults results, Func<TRow, int> pointNumber)
    {
        var study = results.Study;
        var settingsByPoint = results.Points.Select(point => study.SettingsAt(point.Point).ToList()).ToList();
        List<Column<TRow>> columns = [new("point", row => pointNumber(row))];
        foreach (var (pathIndex, path) in study.VariedPaths.Index())
        {
            columns.Add(new(path, row => settingsByPoint[pointNumber(row) - 1][pathIndex].Value));
        }

        return columns;
    }

    private static Column<TRow>[] EstimateColumns<TRow>(Func<TRow, Estimate> estimate) =>
        [
            new("n", row => estimate(row).N),
            new("mean", row => estimate(row).Mean),
            new("sd", row => estimate(row).Sd),
            new("ci_low", row => estimate(row).Low),
            new("ci_high", row => estimate(row).High),
        ];

    private readonly record struct RunRow(Trial Trial, string Policy, RunRecord Run);

    private sealed record SummaryRow(int Point, PolicyResults Policy, string Metric, Summary Summary);

    private sealed record DifferenceRow(int Point, Difference Difference);
}
