using SubcontractSim.Input;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Proofs;

namespace SubcontractSim.Studies.Metrics;

/// <summary>
/// A figure as a study takes it from every run. Its name is a column of runs.csv and a row of summary.csv.
/// </summary>
/// <param name="Measure">Null means undefined.</param>
public sealed record Metric(string Name, Func<Run, double?> Measure)
{
    // The released order of the columns. The payoff must stay first: RunRecord finds it there.
    private static readonly Figure<Run>[] OfRun =
    [
        .. RunFigures
            .All.LedBy("payoff", "upper_bound", "served", "share_of_optimum", "share_of_bound")
            .OrderBy(figure => figure.Name == "antithetical")
            .Where(figure => figure.Places.HasFlag(Places.Study)),
    ];

    private static readonly Figure<TypeTotals>[] OfType =
    [
        .. TypeFigures.All.LedBy("payment", "share_served").Where(figure => figure.Places.HasFlag(Places.Study)),
    ];

    /// <summary>The name of a metric that is taken for one type.</summary>
    public static string NameForType(string figure, string type) => $"{figure}.{type}";

    /// <summary>
    /// The metrics of each of a study's topics in turn: those of the whole run, then each type's. The <see
    /// cref="AgentCounts"/> come last.
    /// </summary>
    public static IEnumerable<Metric> ForStudy(StudyPlan plan)
    {
        foreach (var topic in Topic.All.Where(topic => topic.IsNamedAmong(plan.NamedKeys)))
        {
            foreach (var figure in OfRun.Where(figure => figure.Topic == topic))
            {
                yield return new Metric(figure.Name, figure.Number);
            }

            var typeFigures = OfType.Where(figure => figure.Topic == topic);
            foreach (var metric in plan.Types.SelectMany(type => typeFigures.Select(figure => ForType(figure, type))))
            {
                yield return metric;
            }
        }

        foreach (
            var (type, name) in plan.Types.Zip(AgentCounts.Names(plan.Types, plan.Axes.SelectMany(axis => axis.Paths)))
        )
        {
            yield return ForType(TypeFigures.Agents, type) with
            {
                Name = name,
            };
        }
    }

    /// <summary>The names of all that a study reports.</summary>
    public static IReadOnlyList<string> NamesForStudy(StudyPlan plan)
    {
        var names = ForStudy(plan).Select(metric => metric.Name).ToList();
        if (!plan.Policies.Contains(Policy.Exact))
        {
            names.Remove(RunFigures.ShareOfOptimum.Name);
        }

        return names;
    }

    /// <summary>How a study is judged. It cannot be by a metric that is undefined at all its points.</summary>
    /// <exception cref="InputException">The keys have errors, which are all named.</exception>
    public static Judging ReadJudging(ScenarioFile file, StudyPlan plan)
    {
        var scopes = plan.Points.Select(ProofScope.Of).Distinct().ToList();
        return file.ReadJudging(plan, NamesForStudy(plan), WhyUndefined);

        string? WhyUndefined(string metric)
        {
            var reasons = scopes.ConvertAll(scope => FigureOf(metric).WhyUndefined(scope));
            return reasons.Contains(null) ? null : reasons[0];
        }
    }

    /// <summary>The figure behind a metric, under the metric's name, and with its type in the label.</summary>
    public static Figure FigureOf(string name)
    {
        if (name.Split('.', 2) is not [var kind, var type])
        {
            return OfRun.First(figure => figure.Name == name);
        }

        var ofType = TypeFigures.All.First(figure => figure.Name == kind);
        return ofType with
        {
            Name = name,
            Label = $"{ofType.Label} of {type}",
            Noun = $"{ofType.Noun} of {type}",
            ChartName = $"{ofType.ChartName}-of-type",
        };
    }

    /// <summary>The type that a metric is taken for, or null if it is of the whole run.</summary>
    internal static string? TypeInName(string name) => name.Split('.', 2) is [_, var type] ? type : null;

    /// <summary>The value of a type's metric at a point that lacks the type.</summary>
    internal static double? ValueForAbsentType(string name)
    {
        var kind = name.Split('.', 2)[0];
        return TypeFigures.All.FirstOrDefault(figure => figure.Name == kind)?.Number(new TypeTotals(name));
    }

    /// <summary>A type that exists only at other points of the study has no agents here.</summary>
    private static Metric ForType(Figure<TypeTotals> figure, string type) =>
        new(NameForType(figure.Name, type), run =>
            figure.Number(run.Types.FirstOrDefault(totals => totals.Type == type) ?? new TypeTotals(type))
        );
}
