using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Metrics;

/// <summary>
/// A number that a study takes from every run. Its name is a column of runs.csv and a row of summary.csv.
/// </summary>
/// <param name="Measure">Null means undefined.</param>
public sealed record Metric(string Name, Func<Run, double?> Measure)
{
    public const string Payoff = "payoff";
    public const string UpperBound = "upper_bound";
    public const string ShareOfOptimum = "share_of_optimum";
    public const string ShareOfBound = "share_of_bound";
    public const string MeanSpeedup = "mean_speedup";
    public const string ShareServed = "share_served";
    public const string Agents = "agents";
    public const string Savings = "savings";
    public const string TrueOptimum = "true_optimum";
    public const string Efficiency = "efficiency";
    public const string ShareKept = "share_kept";
    public const string Surplus = "surplus";
    public const string Drift = "drift";

    private const string Served = "served";

    // The payoff must stay first: RunRecord finds it there.
    private static readonly Metric[] RunMetrics =
    [
        new(Payoff, run => run.Payoff),
        new(UpperBound, run => run.UpperBound),
        new(Served, run => run.Served),
        new(MeanSpeedup, run => run.Speedups.Average()),
        new("mean_speedup_share", run => MeanSpeedupShare(run)),
        new("speedup_gini", run => Gini.Coefficient(run.Speedups)),
        new("antithetical", run => run.IsAntithetical ? 1 : 0),
    ];

    // Each is given null for a type that exists only at other points of the study.
    private static readonly TypeMetric[] TypeMetrics =
    [
        new("payment", totals => totals?.Payment ?? 0),
        new(ShareServed, totals => totals?.ShareServed),
        new(MeanSpeedup, totals => totals?.MeanSpeedup),
    ];

    // These are measured only in a study that has a key about pricing, bidding or rounds.
    private static readonly Metric[] PricingMetrics =
    [
        new(Savings, run => run.Savings),
        new(TrueOptimum, run => run.TrueOptimum),
        new(Efficiency, run => run.Efficiency),
        new(ShareKept, run => run.ShareOf(run.TrueOptimum)),
        new(Drift, run => run.History?.Drift),
    ];

    private static readonly TypeMetric TypeSurplus = new(Surplus, totals => totals?.Surplus ?? 0);

    /// <summary>The name of a metric that is taken for one type.</summary>
    public static string NameForType(string metric, string type) => $"{metric}.{type}";

    /// <summary>The metrics that a study measures and stores: those of the whole run, then each type's.</summary>
    public static IReadOnlyList<Metric> ForStudy(StudyPlan plan)
    {
        List<Metric> metrics = [.. RunMetrics];
        metrics.AddRange(plan.Types.SelectMany(type => TypeMetrics.Select(metric => ForType(metric, type))));
        if (plan.NamedKeys.Overlaps(Scenario.PricingKeys))
        {
            metrics.AddRange(PricingMetrics);
            metrics.AddRange(plan.Types.Select(type => ForType(TypeSurplus, type)));
        }

        return metrics;
    }

    /// <summary>
    /// The names of all that a study reports, which includes the <see cref="RelativeMetrics"/> and the
    /// <see cref="AgentCounts"/>.
    /// </summary>
    public static IReadOnlyList<string> NamesForStudy(StudyPlan plan)
    {
        var names = ForStudy(plan).Select(metric => metric.Name).ToList();
        string[] shares = plan.Policies.Contains(Policy.Exact) ? [ShareOfOptimum, ShareOfBound] : [ShareOfBound];
        names.InsertRange(names.IndexOf(Served) + 1, shares);
        names.AddRange(AgentCounts.Names(plan.Types, plan.Axes.SelectMany(axis => axis.Paths)));
        return names;
    }

    /// <summary>Whether slots measure a metric and the store keeps it. The others are worked out on reading.</summary>
    internal static bool IsStored(string name) => !RelativeMetrics.Includes(name) && !AgentCounts.Includes(name);

    /// <summary>The type that a metric is taken for, or null if it is of the whole run.</summary>
    internal static string? TypeInName(string name) => name.Split('.', 2) is [_, var type] ? type : null;

    /// <summary>The value of a type's metric at a point that lacks the type.</summary>
    internal static double? ValueForAbsentType(string name)
    {
        var kind = name.Split('.', 2)[0];
        return TypeMetrics.Append(TypeSurplus).FirstOrDefault(metric => metric.Name == kind)?.Measure(null);
    }

    private static Metric ForType(TypeMetric metric, string type) =>
        new(NameForType(metric.Name, type), run => metric.Measure(FindTotals(run, type)));

    /// <summary>Null if the type exists only at other points of the study.</summary>
    private static TypeTotals? FindTotals(Run run, string type) =>
        run.Types.FirstOrDefault(totals => totals.Type == type);

    private static double MeanSpeedupShare(Run run)
    {
        var speedups = run.Speedups;
        var jobs = run.Draw.Jobs;
        var sum = 0.0;
        for (var agent = 0; agent < jobs.Length; agent++)
        {
            sum += speedups[agent] / jobs[agent].Duration;
        }

        return sum / jobs.Length;
    }

    private sealed record TypeMetric(string Name, Func<TypeTotals?, double?> Measure);
}
