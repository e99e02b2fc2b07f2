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

    private static readonly Metric[] OfTheRun =
    [
        new(Payoff, (run, _) => run.Solution.Payoff),
        new("upper_bound", (run, _) => run.Solution.UpperBound),
        new("served", (run, _) => run.Served),
        new(ShareOfOptimum, (run, all) => run.ShareOf(Run.OptimumAmong(all))),
        new(ShareOfBound, (run, all) => run.ShareOf(all.Min(other => other.Solution.UpperBound))),
        new(MeanSpeedup, (run, _) => run.Outcome.Settlements.Average(settlement => settlement.Speedup)),
        new("mean_speedup_share", (run, _) =>
            run.Agents.Average(one => one.Settlement.Speedup / one.Agent.Job.Duration)
        ),
        new("speedup_gini", (run, _) => Gini.Of(run.Outcome.Settlements.Select(settlement => settlement.Speedup))),
        new("antithetical", (run, _) => run.IsAntithetical ? 1 : 0),
    ];

    /// <summary>The name of a metric that is taken for one type.</summary>
    public static string OfType(string metric, string type) => $"{metric}.{type}";

    public static IReadOnlyList<Metric> For(StudyPlan plan) =>
        [
            .. OfTheRun.Where(metric => metric.Name != ShareOfOptimum || plan.Policies.Contains(Policy.Exact)),
            .. plan.Types.SelectMany(type =>
                new Metric[]
                {
                    new(OfType("payment", type), (run, _) => Totals(run, type)?.Payment ?? 0),
                    new(OfType(ShareServed, type), (run, _) => Totals(run, type)?.ShareServed),
                    new(OfType(MeanSpeedup, type), (run, _) => Totals(run, type)?.MeanSpeedup),
                }
            ),
        ];

    private static TypeTotals? Totals(Run run, string type) => run.Types.FirstOrDefault(totals => totals.Type == type);
}
