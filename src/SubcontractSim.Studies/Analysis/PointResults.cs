using SubcontractSim.Studies.Metrics;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>One policy's runs at one point.</summary>
/// <param name="Metrics">By the metric's name.</param>
public sealed record PolicyResults(string Policy, IReadOnlyDictionary<string, Summary> Metrics, int AtLimit, int Failed)
{
    public Estimate Payoff => Metrics[Metric.Payoff].Estimate;
}

/// <summary>A policy's payoff less a baseline's, on the same draws.</summary>
public sealed record Difference(string Policy, string Baseline, Estimate Estimate);

/// <summary>The statistics of one point of a study.</summary>
/// <param name="Point">Counted from 1.</param>
/// <param name="Target">The replications that the study asks for here. The store may hold fewer, or more.</param>
/// <param name="Played">How many of those the store holds.</param>
/// <param name="FellShort">Whether the most replications came before the precision did.</param>
public sealed record PointResults(
    int Point,
    int Target,
    int Played,
    bool FellShort,
    IReadOnlyList<PolicyResults> Policies,
    IReadOnlyList<Difference> Differences
)
{
    internal static PointResults Read(Store store, int point)
    {
        var study = store.Manifest;
        var rule = new StoppingRule(study.Replications, study.Policies.Count);
        var samples = study.Policies.Select(policy => new Sample(policy, study.Metrics)).ToList();
        foreach (var trial in store.Trials(point).TakeWhile(trial => trial.Trial.Replication <= rule.Target))
        {
            rule.Add(trial);
            for (var policy = 0; policy < samples.Count; policy++)
            {
                samples[policy].Add(trial.Runs[policy]);
            }
        }

        // The draws that exact can prove are not a fair sample of all.
        if (samples.Exists(sample => sample.AtLimit > 0))
        {
            samples.ForEach(sample => sample.Discard(Metric.ShareOfOptimum));
        }

        var differences =
            from baseline in samples.Index()
            from sample in samples.Skip(baseline.Index + 1)
            select new Difference(
                sample.Policy,
                baseline.Item.Policy,
                Estimate.FromDifferences(sample.Payoffs, baseline.Item.Payoffs)
            );
        return new(
            point,
            rule.Target,
            samples[0].Payoffs.Count,
            rule.FellShort,
            samples.ConvertAll(sample => sample.Summarise()),
            [.. differences]
        );
    }

    private sealed class Sample(string policy, IReadOnlyList<string> metrics)
    {
        private readonly List<double>[] _values = [.. metrics.Select(_ => new List<double>())];

        public int AtLimit { get; private set; }

        public string Policy => policy;

        public List<double?> Payoffs { get; } = [];

        public void Add(RunRecord run)
        {
            Payoffs.Add(run.Payoff);
            AtLimit += run.Status == RunStatus.Limit ? 1 : 0;
            for (var metric = 0; metric < _values.Length; metric++)
            {
                if (run[metric] is { } value)
                {
                    _values[metric].Add(value);
                }
            }
        }

        public void Discard(string metric) => _values.Where((_, i) => metrics[i] == metric).SingleOrDefault()?.Clear();

        public PolicyResults Summarise() =>
            new(
                policy,
                metrics.Zip(_values.Select(Summary.Of)).ToDictionary(),
                AtLimit,
                Payoffs.Count(payoff => payoff is null)
            );
    }
}
