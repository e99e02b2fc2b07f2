using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Studies.Analysis;

/// <summary>Collects one policy's runs at one point.</summary>
internal sealed class PolicySample(string policy, IReadOnlyList<string> metricNames)
{
    // For each metric, its values in the runs where it is defined.
    private readonly List<double>[] _valuesByMetric = [.. metricNames.Select(_ => new List<double>())];

    private readonly int _upperBound = metricNames.ToList().IndexOf(Metric.UpperBound);
    private CertifiedGaps _gaps;
    private Shortfalls _shortfalls;

    public string Policy => policy;

    /// <summary>The number of runs whose search ended without a proof.</summary>
    public int AtLimit { get; private set; }

    /// <summary>One for each run, with null for a failed one.</summary>
    public List<double?> Payoffs { get; } = [];

    public void Add(RunRecord run)
    {
        Payoffs.Add(run.Payoff);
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

    /// <param name="provedOptimum">Null if the draw has none, and then the run is not compared.</param>
    public void AddShortfall(Trial trial, RunRecord run, double? provedOptimum)
    {
        if (run.Payoff is { } payoff && provedOptimum is { } optimum)
        {
            _shortfalls = _shortfalls.With(trial, new Shortfall(payoff, optimum));
        }
    }

    /// <summary>Whether the study has a metric, and a run that did not fail has no value of it.</summary>
    public bool HasGapsIn(string metricName)
    {
        var metric = metricNames.ToList().IndexOf(metricName);
        return metric >= 0 && _valuesByMetric[metric].Count < Payoffs.Count(payoff => payoff is not null);
    }

    /// <summary>Forgets the values of a metric, if the study has it.</summary>
    public void Discard(string metricName)
    {
        for (var metric = 0; metric < metricNames.Count; metric++)
        {
            if (metricNames[metric] == metricName)
            {
                _valuesByMetric[metric].Clear();
            }
        }
    }

    public PolicyResults Summarise()
    {
        var summaries = new Dictionary<string, Summary>();
        for (var metric = 0; metric < metricNames.Count; metric++)
        {
            summaries.Add(metricNames[metric], Summary.FromSample(_valuesByMetric[metric]));
        }

        var meanPayoff = summaries[Metric.Payoff].Estimate;
        var failed = Payoffs.Count(payoff => payoff is null);
        return new PolicyResults(policy, meanPayoff, summaries, AtLimit, failed)
        {
            Gaps = _gaps,
            Shortfalls = _shortfalls,
        };
    }

    private void AddGap(RunRecord run)
    {
        if (run.Payoff is { } payoff && run.MetricValue(_upperBound) is { } bound)
        {
            _gaps = _gaps.With(CertifiedGaps.ForRun(payoff, bound));
        }
    }
}
