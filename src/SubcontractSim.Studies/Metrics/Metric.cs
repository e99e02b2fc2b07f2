using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Metrics;

/// <summary>
/// A number that a study takes from every run. Its name is a column of runs.csv and a row of summary.csv.
/// </summary>
/// <param name="Measure">Given a run, and all the runs on its draw. Null means undefined.</param>
public sealed record Metric(string Name, Func<Run, IReadOnlyList<Run>, double?> Measure)
{
    public const string Payoff = "payoff";
    public const string ShareOfOptimum = "share_of_optimum";
    public const string ShareOfBound = "share_of_bound";
    public const string MeanSpeedup = "mean_speedup";
    public const string ShareServed = "share_served";

    // The payoff must stay first: RunRecord finds it there.
    private static readonly Metric[] RunMetrics =
    [
        new(Payoff, (run, _) => run.Solution.Payoff),
        new("upper_bound", (run, _) => run.Solution.UpperBound),
        new("served", (run, _) => run.Served),
        new(ShareOfOptimum, (run, runsOnDraw) => run.ShareOf(Run.OptimumAmong(runsOnDraw))),
        new(ShareOfBound, (run, runsOnDraw) => run.ShareOf(LeastUpperBound(runsOnDraw))),
        new(MeanSpeedup, (run, _) => run.Outcome.Settlements.Average(settlement => settlement.Speedup)),
        new("mean_speedup_share", (run, _) => MeanSpeedupShare(run)),
        new("speedup_gini", (run, _) => Gini.Coefficient(Speedups(run))),
        new("antithetical", (run, _) => run.IsAntithetical ? 1 : 0),
    ];

    /// <summary>The name of a metric that is taken for one type.</summary>
    public static string NameForType(string metric, string type) => $"{metric}.{type}";

    /// <summary>The metrics of a study: those of the whole run, and then those of each type.</summary>
    public static IReadOnlyList<Metric> ForStudy(StudyPlan plan)
    {
        var metrics = RunMetrics.ToList();
        if (!plan.Policies.Contains(Policy.Exact))
        {
            metrics.RemoveAll(metric => metric.Name == ShareOfOptimum);
        }

        metrics.AddRange(plan.Types.SelectMany(TypeMetrics));
        return metrics;
    }

    private static Metric[] TypeMetrics(string type) =>
        [
            new(NameForType("payment", type), (run, _) => FindTotals(run, type)?.Payment ?? 0),
            new(NameForType(ShareServed, type), (run, _) => FindTotals(run, type)?.ShareServed),
            new(NameForType(MeanSpeedup, type), (run, _) => FindTotals(run, type)?.MeanSpeedup),
        ];

    /// <summary>Null if the type exists only at other points of the study.</summary>
    private static TypeTotals? FindTotals(Run run, string type) =>
        run.Types.FirstOrDefault(totals => totals.Type == type);

    private static double LeastUpperBound(IReadOnlyList<Run> runs) => runs.Min(run => run.Solution.UpperBound);

    private static IEnumerable<double> Speedups(Run run) =>
        run.Outcome.Settlements.Select(settlement => settlement.Speedup);

    private static double MeanSpeedupShare(Run run) =>
        run.Agents.Average(settled => settled.Settlement.Speedup / settled.Agent.Job.Duration);
}
