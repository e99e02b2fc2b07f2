using System.Collections.ObjectModel;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>One policy's runs at one point.</summary>
/// <param name="Metrics">By the metric's name, over the point's own draws.</param>
/// <param name="AtLimit">The number of runs whose search ended without a proof.</param>
/// <param name="Failed">The number of runs without a result.</param>
public sealed record PolicyResults(
    string Policy,
    Goal Goal,
    IReadOnlyDictionary<string, Summary> Metrics,
    int AtLimit,
    int Failed
)
{
    /// <summary>The means that change when they are adjusted to the draws of the reference point, by metric.</summary>
    public IReadOnlyDictionary<string, Estimate> Adjusted { get; init; } = ReadOnlyDictionary<string, Estimate>.Empty;

    /// <summary>Whether the market's payoff has a variance. If not, no mean is shown with an interval.</summary>
    internal bool HasVariance { get; init; } = true;

    /// <summary>The mean of the figure that the study is judged by, less any baseline's.</summary>
    public Estimate Judged => Gain ?? ToCompare(Goal.Metric);

    /// <summary>The judged figure less the baseline's, on the same draws. Null if the study has no baseline.</summary>
    internal Estimate? Gain { get; init; }

    public double? Score => Goal.Score(Judged.Mean);

    /// <summary>The score of the figure itself, with no baseline taken off.</summary>
    public double? PlainScore => Goal.Score(ToCompare(Goal.Metric).Mean);

    /// <summary>The gaps of the runs without a proof. They are meaningless under pivotal pricing.</summary>
    public CertifiedGaps Gaps { get; init; }

    /// <summary>Empty if the study lacks exact, or if exact need not earn the most at this point.</summary>
    internal Shortfalls Shortfalls { get; init; }

    /// <summary>
    /// A metric's mean for comparison with other points, adjusted if need be. Empty if the study lacks the metric.
    /// </summary>
    public Estimate ToCompare(string metric)
    {
        var mean =
            Adjusted.GetValueOrDefault(metric)
            ?? Metrics.GetValueOrDefault(metric)?.Estimate
            ?? Estimate.FromSample([]);
        return HasVariance ? mean : mean with { HalfWidth = null };
    }
}

/// <summary>A policy's judged figure less a baseline's, on the same draws.</summary>
public sealed record Difference(string Policy, string Baseline, Estimate Estimate);

/// <summary>The statistics of one point of a study.</summary>
/// <param name="Point">Counted from 1.</param>
/// <param name="Target">The replications that the study asks for here. The store may hold fewer, or more.</param>
/// <param name="Played">How many of those the store holds.</param>
/// <param name="FellShort">Whether the point reached <c>max</c> replications without reaching the precision.</param>
public sealed record PointResults(
    int Point,
    int Target,
    int Played,
    bool FellShort,
    IReadOnlyList<PolicyResults> Policies,
    IReadOnlyList<Difference> Differences
)
{
    /// <inheritdoc cref="StoppingRule.LacksYardstick"/>
    public bool LacksYardstick { get; private init; }

    /// <summary>
    /// By policy: <see cref="StudyResults.Values(PointResults, int)"/>. Null if the study is too large to keep them.
    /// </summary>
    internal IReadOnlyList<double?[]>? KeptValues { get; init; }

    internal static PointResults Read(Store store, int point, Replications replications)
    {
        var study = store.Manifest;
        var rule = new StoppingRule(replications, study.Policies.Count, study.Criterion);
        var samples = study.Policies.Select(policy => new PolicySample(policy, study)).ToList();
        var exact = study.ExactPolicy;
        var objective = study.Metrics.IndexOf(study.Objective);
        var upperBound = study.Metrics.IndexOf(RunFigures.UpperBound.Name);
        var hasOptimum = exact >= 0 && study.ScopeAt(point).HasOptimum;
        foreach (var result in store.Trials(point))
        {
            // The target grows as the rule sees results, just as it did while the study ran.
            if (result.Trial.Replication > rule.Target)
            {
                break;
            }

            rule.Add(result);
            var optimum = hasOptimum ? result.Runs[exact].SearchedOptimum(objective, upperBound) : null;
            for (var policy = 0; policy < samples.Count; policy++)
            {
                samples[policy].Add(result.Trial, result.Runs[policy], optimum);
            }
        }

        DiscardBiasedMetrics(samples);
        var played = samples[0].Values.Count;
        var policies = samples.ConvertAll(sample => sample.Summarise());
        return new PointResults(point, rule.Target, played, rule.FellShort, policies, PairedDifferences(samples))
        {
            LacksYardstick = rule.LacksYardstick,
            KeptValues = samples.ConvertAll(sample => sample.ValuesByReplication(rule.Target)),
        };
    }

    /// <summary>
    /// Discards the metrics that need a proof if any draw lacks one, since the proved draws are not a fair sample.
    /// </summary>
    private static void DiscardBiasedMetrics(List<PolicySample> samples)
    {
        if (samples.Exists(sample => sample.AtLimit > 0))
        {
            samples.ForEach(sample => sample.Discard(RunFigures.ShareOfOptimum.Name));
        }

        foreach (var sample in samples.Where(sample => sample.IsPartlyUndefined(RunFigures.GreatestSavings.Name)))
        {
            sample.Discard(RunFigures.GreatestSavings.Name);
            sample.Discard(RunFigures.Efficiency.Name);
            sample.Discard(RunFigures.ShareKept.Name);
        }
    }

    /// <summary>One difference for each pair of policies, with the earlier of the two as the baseline.</summary>
    private static List<Difference> PairedDifferences(List<PolicySample> samples)
    {
        var differences = new List<Difference>();
        foreach (var (index, baseline) in samples.Index())
        {
            foreach (var later in samples.Skip(index + 1))
            {
                var estimate = Estimate.FromDifferences(later.Values, baseline.Values);
                differences.Add(new Difference(later.Policy, baseline.Policy, estimate));
            }
        }

        return differences;
    }
}
