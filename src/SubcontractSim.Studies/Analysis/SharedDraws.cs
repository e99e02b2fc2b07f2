using SubcontractSim.Market.Bidding;

namespace SubcontractSim.Studies.Analysis;

/// <summary>
/// Gives the points that have fewer draws than a reference an <see cref="AdjustedMean"/> of every metric.
/// </summary>
internal sealed class SharedDraws
{
    private readonly StudyResults _results;
    private readonly HashSet<int> _drawCounts;

    // By policy, and then by metric.
    private readonly double?[][][] _reference;

    // The mean of each series seen so far, keyed by the hash of each prefix. A shorter, equal series reuses the mean.
    private readonly Dictionary<SeriesStart, Estimate> _meansByStart = [];

    private SharedDraws(StudyResults results, IReadOnlyList<PointResults> points, PointResults reference)
    {
        _results = results;
        _drawCounts = [.. points.Select(point => point.Target)];
        _reference = ReadValues(reference);
    }

    /// <summary>
    /// The reference is the leader of a search for the best point, and otherwise the point with most draws.
    /// </summary>
    public static IReadOnlyList<PointResults> Adjust(StudyResults results, IReadOnlyList<PointResults> points)
    {
        var reference = results.Selection?.Leader is { } leader
            ? points[leader - 1]
            : points.MaxBy(point => point.Played)!;
        var lacksDraws = points.Any(point =>
            point.Played > 0 && (point.Played < reference.Played || HasFailures(point))
        );
        if (points.Count == 1 || !lacksDraws)
        {
            return points;
        }

        var draws = new SharedDraws(results, points, reference);
        var adjusted = new PointResults[points.Count];
        foreach (var point in points.OrderByDescending(point => point.Played).ThenBy(point => point != reference))
        {
            adjusted[point.Point - 1] = draws.Adjust(point);
        }

        return adjusted;
    }

    private static bool HasFailures(PointResults point) => point.Policies.Any(policy => policy.Failed > 0);

    private double?[][][] ReadValues(PointResults point)
    {
        var study = _results.Study;
        var values = study
            .Policies.Select(_ => study.Metrics.Select(_ => new double?[point.Target]).ToArray())
            .ToArray();
        foreach (var (trial, runs) in _results.Trials(point))
        {
            foreach (var (policy, run) in runs.Index())
            {
                for (var metric = 0; metric < study.Metrics.Count; metric++)
                {
                    values[policy][metric][trial.Replication - 1] = run.MetricValue(metric);
                }
            }
        }

        return values;
    }

    private PointResults Adjust(PointResults point)
    {
        var values = ReadValues(point);
        var policies = point.Policies.Select(
            (policy, index) => policy with { Adjusted = Adjust(policy, index, values[index]) }
        );
        return point with { Policies = [.. policies] };
    }

    private Dictionary<string, Estimate> Adjust(PolicyResults results, int policy, double?[][] valuesByMetric)
    {
        var adjusted = new Dictionary<string, Estimate>();
        foreach (var (metric, name) in _results.Study.Metrics.Index())
        {
            var plain = results.Metrics[name].Estimate;
            if (plain.Mean is null)
            {
                continue;
            }

            var starts = HashStarts(policy, metric, valuesByMetric[metric]);

            // If this point's values equal the first values of a point with more draws, both get the same mean.
            var mean = _meansByStart.GetValueOrDefault(starts[^1])
                ?? AdjustMean(policy, metric, valuesByMetric[metric])
                ?? plain;
            starts.ForEach(start => _meansByStart.TryAdd(start, mean));
            if (mean.Mean != plain.Mean)
            {
                adjusted.Add(name, mean with { N = plain.N });
            }
        }

        return adjusted;
    }

    private Estimate? AdjustMean(int policy, int metric, double?[] values)
    {
        var name = _results.Study.Metrics[metric];
        if (_results.Selection is { } selection && name == _results.Study.Goal.Metric)
        {
            return AdjustedMean.KeepingOrder(values, _reference[selection.Policy][metric]);
        }

        var reference = _reference[policy][metric];
        if (AdjustedMean.ByRegression(values, reference) is not { Mean: { } mean } adjusted)
        {
            return null;
        }

        // Clamp to the values seen, so that no share passes 100% and no amount falls below 0. The reference's values
        // count too, because the point's own few values may all be lucky.
        var seen = values.Concat(reference);
        return adjusted with { Mean = Math.Clamp(mean, seen.Min()!.Value, seen.Max()!.Value) };
    }

    /// <summary>Hashes the first n values, for each n that is some point's number of draws.</summary>
    private List<SeriesStart> HashStarts(int policy, int metric, double?[] values)
    {
        var starts = new List<SeriesStart>();
        var hash = 0UL;
        for (var draws = 1; draws <= values.Length; draws++)
        {
            hash = SplitMix64.Output(hash ^ BitConverter.DoubleToUInt64Bits(values[draws - 1] ?? double.NaN));
            if (_drawCounts.Contains(draws))
            {
                starts.Add(new SeriesStart(policy, metric, hash));
            }
        }

        return starts;
    }

    private readonly record struct SeriesStart(int Policy, int Metric, ulong Hash);
}
