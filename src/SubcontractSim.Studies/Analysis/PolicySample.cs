using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Proofs;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>Collects one policy's runs at one point.</summary>
internal sealed class PolicySample(string policy, Manifest study)
{
    // For each metric, its values in the runs where it is defined.
    private readonly List<double>[] _valuesByMetric = [.. study.Metrics.Select(_ => new List<double>())];

    private readonly int _upperBound = study.Metrics.IndexOf(RunFigures.UpperBound.Name);
    private readonly int _objective = study.Metrics.IndexOf(study.Objective);
    private readonly Criterion _criterion = study.Criterion;
    private readonly List<int> _replications = [];
    private int _failed;
    private CertifiedGaps _gaps;
    private Shortfalls _shortfalls;

    public string Policy => policy;

    /// <summary>The number of runs whose search ended without a proof.</summary>
    public int AtLimit { get; private set; }

    /// <summary>The judged figure of each run, or null.</summary>
    public List<double?> Values { get; } = [];

    /// <param name="provedOptimum">Null if the draw's optimum is not proved. No shortfall is then counted.</param>
    public void Add(Trial trial, RunRecord run, double? provedOptimum)
    {
        Values.Add(_criterion.Value(run));
        _replications.Add(trial.Replication);
        _failed += run.Status == RunStatus.Failed ? 1 : 0;
        AddShortfall(trial, run, provedOptimum);
        if (run.Status == RunStatus.Limit)
        {
            AtLimit++;
            AddGap(run);
        }

        for (var metric = 0; metric < _valuesByMetric.Length; metric++)
        {
            if (run.MetricValue(metric) is { } value)
            {
                _valuesByMetric[metric].Add(value);
            }
        }
    }

    /// <summary>The <see cref="Values"/>, with null for each replication that is missing.</summary>
    public double?[] ValuesByReplication(int replications)
    {
        var values = new double?[replications];
        for (var run = 0; run < Values.Count; run++)
        {
            values[_replications[run] - 1] = Values[run];
        }

        return values;
    }

    /// <summary>Whether the study has a metric, and a run that did not fail has no value of it.</summary>
    public bool IsPartlyUndefined(string metricName)
    {
        var metric = study.Metrics.IndexOf(metricName);
        return metric >= 0 && _valuesByMetric[metric].Count < Values.Count - _failed;
    }

    /// <summary>Forgets the values of a metric, if the study has it.</summary>
    public void Discard(string metricName)
    {
        var metric = study.Metrics.IndexOf(metricName);
        if (metric >= 0)
        {
            _valuesByMetric[metric].Clear();
        }
    }

    public PolicyResults Summarise()
    {
        var summaries = new Dictionary<string, Summary>();
        for (var metric = 0; metric < study.Metrics.Count; metric++)
        {
            summaries.Add(study.Metrics[metric], Summary.FromSample(_valuesByMetric[metric]));
        }

        return new PolicyResults(policy, study.Goal, summaries, AtLimit, _failed)
        {
            Gaps = _gaps,
            Shortfalls = _shortfalls,
        };
    }

    private void AddShortfall(Trial trial, RunRecord run, double? provedOptimum)
    {
        if (run.MetricValue(_objective) is { } payoff && provedOptimum is { } optimum)
        {
            _shortfalls = _shortfalls.With(trial, new Shortfall(payoff, optimum));
        }
    }

    private void AddGap(RunRecord run)
    {
        if (run.MetricValue(_objective) is { } payoff && run.MetricValue(_upperBound) is { } bound)
        {
            _gaps = _gaps.With(CertifiedGaps.ForRun(payoff, bound));
        }
    }
}
