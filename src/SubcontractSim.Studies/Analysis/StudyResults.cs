using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Analysis.Sensitivity;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>The statistics of a store's runs. The store must stay open while this object is in use.</summary>
public sealed class StudyResults
{
    // Findings read a point's values repeatedly, so this many are cached. The rest are read from the store each time.
    private const int MaxKeptValues = 1_000_000;

    private readonly Store _store;
    private readonly IReadOnlyList<MarketOutline> _outlines;
    private long _valuesRead;

    public StudyResults(Store store)
    {
        _store = store;
        _outlines = Study.RestoreScenario().ReadMarkets();
        HasVariance = _outlines.All(market => market.HasVariance);
        var numbers = Enumerable.Range(1, Study.Points);
        if (Study.BaselinePolicy >= 0)
        {
            // Subtracting the baseline draw by draw already removes most of the luck, so no mean is adjusted.
            Points = [.. numbers.Select(point => WithGains(Read(point, Study.Replications)))];
            return;
        }

        if (Study.Replications.BestWithin is null)
        {
            Points = SharedDraws.Adjust(this, [.. numbers.Select(point => Read(point, Study.Replications))]);
            return;
        }

        var policy = Selection.JudgedPolicy(Study);
        var elimination = ReplayElimination(policy);
        Selection = Selection.From(elimination, policy);
        Points = SharedDraws.Adjust(this, [.. numbers.Select(point => ReadUpTo(point, elimination.Target(point)))]);
    }

    public Manifest Study => _store.Manifest;

    public IReadOnlyList<PointResults> Points { get; }

    /// <summary>Null unless the study searches for the best point by dropping losers.</summary>
    public Selection? Selection { get; }

    public long Runs => Points.Sum(point => (long)point.Played) * Study.Policies.Count;

    public bool IsFinished => Points.All(point => point.Played == point.Target);

    /// <summary>
    /// Whether the payoff has a variance at every point, so that a difference can be told from noise.
    /// </summary>
    public bool HasVariance { get; }

    /// <summary>Whether every run has a share of the optimum.</summary>
    public bool IsOptimumKnown =>
        Study.ExactPolicy >= 0 && AtLimit == 0 && Points.All(point => Study.ScopeAt(point.Point).HasOptimum);

    public bool HasAdjustedMeans => Points.SelectMany(point => point.Policies).Any(policy => policy.Adjusted.Count > 0);

    public long Failed => Points.SelectMany(point => point.Policies).Sum(policy => (long)policy.Failed);

    /// <summary>The stored runs that fail their checksums, and so are in no statistic.</summary>
    public long Damaged => _store.Damage.Count;

    /// <inheritdoc cref="EarlierRuns.FindOutdated"/>
    public IReadOnlyList<string> OutdatedPolicies => field ??= _store.FindOutdatedPolicies();

    public long AtLimit => Points.SelectMany(point => point.Policies).Sum(policy => (long)policy.AtLimit);

    /// <summary>Whether every run's upper bound limits what any policy could earn on its draw.</summary>
    public bool ArePayoffsBounded => Points.All(point => Study.ScopeAt(point.Point).IsShared);

    public StudyMarkets Markets => field ??= new StudyMarkets(Study, _outlines);

    /// <summary>Null if the study has too few inputs to rank.</summary>
    public StudySensitivity? Sensitivity => field ??= StudySensitivity.Create(this);

    /// <summary>The trials from which a point's statistics are computed.</summary>
    public IEnumerable<TrialResult> Trials(PointResults point) =>
        _store.Trials(point.Point).TakeWhile(result => result.Trial.Replication <= point.Target);

    public Decisions Decisions => field ??= new Decisions(this);

    public PointResults PointOf(Alternative alternative) => Points[alternative.Point - 1];

    public PolicyResults Of(Alternative alternative) => PointOf(alternative).Policies[alternative.Policy];

    public bool IsBaseline(Alternative alternative) => alternative.Policy == Study.BaselinePolicy;

    /// <summary>
    /// A policy's judged figure in each replication of a point, less any baseline's. Null where it is missing.
    /// </summary>
    public double?[] Values(PointResults point, int policy)
    {
        var values = PlainValues(point, policy);
        var baseline = Study.BaselinePolicy;
        return baseline < 0 ? values : [.. values.Zip(PlainValues(point, baseline), (own, its) => own - its)];
    }

    /// <summary>
    /// The gain as a share of the baseline's mean. Null unless there is a baseline, and its mean is above 0.
    /// </summary>
    public double? ShareOfBaseline(IEnumerable<Alternative> alternatives)
    {
        if (Study.BaselinePolicy < 0)
        {
            return null;
        }

        var baselines = alternatives.Select(alternative => Of(alternative with { Policy = Study.BaselinePolicy }));
        var whole = baselines.Sum(baseline => baseline.ToCompare(Study.Goal.Metric).Mean);
        return whole > 0 ? alternatives.Sum(alternative => Of(alternative).Judged.Mean) / whole : null;
    }

    /// <inheritdoc cref="Values(PointResults, int)"/>
    public double?[] Values(Alternative alternative) => Values(PointOf(alternative), alternative.Policy);

    /// <summary>The <see cref="Values(Alternative)"/>, signed so that more is better.</summary>
    public double?[] Scores(Alternative alternative) => Array.ConvertAll(Values(alternative), Study.Goal.Score);

    /// <summary>How far an alternative is ahead of another, on the draws that they share.</summary>
    public Estimate Lead(Alternative alternative, Alternative other) =>
        EstimateOf(Scores(alternative).Zip(Scores(other), (own, its) => own - its));

    /// <summary>The <see cref="Lead"/> in the figure itself, with no baseline taken off.</summary>
    public Estimate PlainLead(Alternative alternative, Alternative other)
    {
        var values = PlainValues(PointOf(alternative), alternative.Policy);
        var otherValues = PlainValues(PointOf(other), other.Policy);
        return EstimateOf(values.Zip(otherValues, (own, its) => Study.Goal.Score(own - its)));
    }

    /// <summary>
    /// The mean of a value that was computed on each draw. It has no interval if the payoff has no variance.
    /// </summary>
    public Estimate EstimateOf(IEnumerable<double?> byDraw)
    {
        var estimate = Estimate.FromSample(byDraw.OfType<double>());
        return HasVariance ? estimate : estimate with { HalfWidth = null };
    }

    public bool MeetsLimits(Alternative alternative) =>
        LimitsAt(alternative).All(limit => limit.IsMetBy(Of(alternative).ToCompare(limit.Metric).Mean));

    /// <summary>
    /// The limits that apply to an alternative. A limit on what a type gets is skipped if the type has no agents.
    /// </summary>
    public IEnumerable<Limit> LimitsAt(Alternative alternative) =>
        Study.Limits.Where(limit =>
            Metric.TypeInName(limit.Metric) is not { } type
            || AgentCounts.Includes(limit.Metric)
            || MeanAgents(alternative, type) != 0
        );

    /// <summary>
    /// The share of the agents that are served. For a metric of one type, only that type's agents count.
    /// </summary>
    public double? ShareServed(Alternative alternative, string metric)
    {
        var types = Metric.TypeInName(metric) is { } only ? [only] : Study.Types;
        var served = types.Sum(type =>
            MeanAgents(alternative, type)
            * Of(alternative).ToCompare(Metric.NameForType(TypeFigures.ShareServed.Name, type)).Mean
        );
        var agents = types.Sum(type => MeanAgents(alternative, type));
        return agents > 0 ? served / agents : null;
    }

    private double?[] PlainValues(PointResults point, int policy)
    {
        if (point.KeptValues is { } kept)
        {
            return [.. kept[policy]];
        }

        var criterion = Study.Criterion;
        var values = new double?[point.Target];
        foreach (var (trial, runs) in Trials(point))
        {
            values[trial.Replication - 1] = criterion.Value(runs[policy]);
        }

        return values;
    }

    private PointResults WithGains(PointResults point) =>
        point with
        {
            Policies =
            [
                .. point.Policies.Select((policy, index) => policy with { Gain = EstimateOf(Values(point, index)) }),
            ],
        };

    private double? MeanAgents(Alternative alternative, string type)
    {
        var name = AgentCounts.Names(Study.Types, Study.VariedPaths)[Study.Types.IndexOf(type)];
        return Of(alternative).ToCompare(name).Mean;
    }

    // The store does not record which points were dropped. Replaying its results drops the same points again.
    private Elimination ReplayElimination(int policy)
    {
        var elimination = new Elimination(Study.Points, Study.Replications, policy, Study.Criterion);
        foreach (var result in _store.Trials().Where(result => result.Trial.Replication <= Study.Replications.Max))
        {
            elimination.Add(result);
        }

        return elimination;
    }

    private PointResults ReadUpTo(int point, int target) =>
        Read(point, new Replications(target, target, Precision: null));

    private PointResults Read(int number, Replications replications)
    {
        var point = PointResults.Read(_store, number, replications);
        var hasVariance = _outlines[number - 1].HasVariance;
        _valuesRead += (long)point.Target * Study.Policies.Count;
        return point with
        {
            KeptValues = _valuesRead <= MaxKeptValues ? point.KeptValues : null,
            Policies = [.. point.Policies.Select(policy => policy with { HasVariance = hasVariance })],
        };
    }
}
