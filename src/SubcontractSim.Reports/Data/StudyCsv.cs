using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Data;

/// <summary>A study's three tables. Their columns are a contract: add to them, and change none.</summary>
internal static class StudyCsv
{
    public static void Runs(StudyResults results, Stream output) =>
        Csv.Write<(Trial Trial, string Policy, RunRecord Run)>(
            output,
            [
                .. PointColumns<(Trial Trial, string, RunRecord)>(results, row => row.Trial.Point),
                new("replication", row => row.Trial.Replication),
                new("policy", row => row.Policy),
                new("status", row => row.Run.Status.ToWord()),
                .. results.Study.Metrics.Select(
                    (name, i) => new Column<(Trial, string, RunRecord Run)>(name, row => row.Run[i])
                ),
                new("error", row => row.Run.Error),
            ],
            results
                .Points.SelectMany(results.Trials)
                .SelectMany(trial =>
                    trial.Runs.Select((run, policy) => (trial.Trial, results.Study.Policies[policy], run))
                )
        );

    public static void Summary(StudyResults results, Stream output) =>
        Csv.Write(
            output,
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
            ],
            from point in results.Points
            from policy in point.Policies
            from metric in results.Study.Metrics
            select new SummaryRow(point.Point, policy, metric, policy.Metrics[metric])
        );

    public static void Differences(StudyResults results, Stream output) =>
        Csv.Write(
            output,
            [
                .. PointColumns<DifferenceRow>(results, row => row.Point),
                new("policy", row => row.Difference.Policy),
                new("baseline", row => row.Difference.Baseline),
                .. EstimateColumns<DifferenceRow>(row => row.Difference.Estimate),
            ],
            results.Points.SelectMany(point =>
                point.Differences.Select(difference => new DifferenceRow(point.Point, difference))
            )
        );

    private static IEnumerable<Column<TRow>> PointColumns<TRow>(StudyResults results, Func<TRow, int> point)
    {
        var values = results
            .Points.Select(at => results.Study.SettingsAt(at.Point).Select(setting => setting.Value).ToList())
            .ToList();
        return
        [
            new("point", row => point(row)),
            .. results.Study.VariedPaths.Select((path, i) => new Column<TRow>(path, row => values[point(row) - 1][i])),
        ];
    }

    private static Column<TRow>[] EstimateColumns<TRow>(Func<TRow, Estimate> estimate) =>
        [
            new("n", row => estimate(row).N),
            new("mean", row => estimate(row).Mean),
            new("sd", row => estimate(row).Sd),
            new("ci_low", row => estimate(row).Low),
            new("ci_high", row => estimate(row).High),
        ];

    private sealed record SummaryRow(int Point, PolicyResults Policy, string Metric, Summary Summary);

    private sealed record DifferenceRow(int Point, Difference Difference);
}
