using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Studies.Storage;

/// <summary>Turns the values of one metric set into those of the present study's metrics.</summary>
internal sealed class MetricMapping
{
    // For each of the study's metrics, its position in the set, or -1 and the value that it then has.
    private readonly int[] _positions;
    private readonly double[] _defaults;

    public MetricMapping(MetricSet set, Manifest study)
    {
        _positions = [.. study.Metrics.Select(metric => set.Metrics.IndexOf(metric))];
        _defaults = [.. study.Metrics.Select(metric => ImpliedValue(set, metric) ?? double.NaN)];
        LacksMetric = study
            .StoredMetrics.Except(set.Metrics)
            .Any(metric => !IsOfAbsentType(set, metric) && !TrafficFigures.IsRate(metric));
    }

    /// <summary>
    /// Whether a run must be played again to have the study's metrics. A run that lacks only the rates need not be.
    /// </summary>
    public bool LacksMetric { get; }

    /// <summary>The value that a set's runs have for a metric of a type that only later points brought.</summary>
    public static double? ImpliedValue(MetricSet set, string metric) =>
        IsOfAbsentType(set, metric) ? Metric.ValueForAbsentType(metric) : null;

    public double[] Map(double[] stored)
    {
        var values = new double[_positions.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = _positions[i] >= 0 ? stored[_positions[i]] : _defaults[i];
        }

        return values;
    }

    private static bool IsOfAbsentType(MetricSet set, string metric) =>
        Metric.TypeInName(metric) is { } type && !set.Types.Contains(type);
}
