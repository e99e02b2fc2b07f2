using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Metrics;

/// <summary>
/// Fills in the metrics <c>agents.TYPE</c>. Without a horizon they are the same in every draw of a point, so the
/// manifest holds them once, and runs that were stored without them need not be played again.
/// </summary>
internal sealed class AgentCounts(Manifest study)
{
    // For each type, the index of its count among the study's metrics.
    private readonly int[] _metricByType =
    [
        .. Names(study.Types, study.VariedPaths).Select(name => study.Metrics.IndexOf(name)),
    ];

    public static bool Includes(string metric) =>
        metric.StartsWith($"{TypeFigures.Agents.Name}.", StringComparison.Ordinal);

    /// <summary>
    /// The metric of each type. A varied path such as <c>agents.x</c> keeps its column, and the count of a type x is
    /// then <c>agents.x_count</c>.
    /// </summary>
    public static List<string> Names(IReadOnlyList<string> types, IEnumerable<string> variedPaths)
    {
        // SQL ignores the case of a column's name.
        var paths = variedPaths.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var names = types.Select(type => Metric.NameForType(TypeFigures.Agents.Name, type)).ToList();
        var taken = names.Concat(paths).ToHashSet(StringComparer.OrdinalIgnoreCase);
        for (var type = 0; type < names.Count; type++)
        {
            if (!paths.Contains(names[type]))
            {
                continue;
            }

            while (taken.Contains(names[type]))
            {
                names[type] += "_count";
            }

            taken.Add(names[type]);
        }

        return names;
    }

    /// <summary>For each point, the count of each of the plan's types.</summary>
    /// <returns>Null if they vary from draw to draw, so that each run stores its own.</returns>
    public static List<IReadOnlyList<int>>? List(StudyPlan plan) =>
        plan.Points.Any(Topic.Horizon.AppliesTo)
            ? null
            : [.. plan.Points.Select(point => plan.Types.Select(point.CountAgents).ToList())];

    /// <summary>Writes the counts into the values of a trial's runs, except those that failed.</summary>
    /// <param name="point">Counted from 1.</param>
    public void FillIn(int point, IReadOnlyList<RunRecord> runs)
    {
        if (study.AgentCounts?[point - 1] is not { } counts)
        {
            return;
        }

        foreach (var run in runs.Where(run => run.Status != RunStatus.Failed))
        {
            for (var type = 0; type < _metricByType.Length; type++)
            {
                run.Values[_metricByType[type]] = counts[type];
            }
        }
    }
}
