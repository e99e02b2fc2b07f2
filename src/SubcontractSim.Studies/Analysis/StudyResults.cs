using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>The statistics of a store's runs. It reads from the store, which must stay open.</summary>
public sealed class StudyResults(Store store)
{
    public Manifest Study => store.Manifest;

    public IReadOnlyList<PointResults> Points { get; } =
    [.. Enumerable.Range(1, store.Manifest.Points).Select(point => PointResults.Read(store, point))];

    public long Runs => Points.Sum(point => (long)point.Played) * Study.Policies.Count;

    public bool IsFinished => Points.All(point => point.Played == point.Target);

    public long Failed => Points.SelectMany(point => point.Policies).Sum(policy => (long)policy.Failed);

    /// <summary>The stored runs that fail their checksums, and so are in no statistic.</summary>
    public long Damaged => store.Damage.Count;

    public long AtLimit => Points.SelectMany(point => point.Policies).Sum(policy => (long)policy.AtLimit);

    /// <summary>The trials that the statistics of a point rest on.</summary>
    public IEnumerable<TrialResult> Trials(PointResults point) =>
        store.Trials(point.Point).TakeWhile(result => result.Trial.Replication <= point.Target);

    /// <summary>A policy's payoff in each replication of a point, or null where it is missing.</summary>
    public double?[] Payoffs(PointResults point, int policy)
    {
        var payoffs = new double?[point.Target];
        foreach (var (trial, runs) in Trials(point))
        {
            payoffs[trial.Replication - 1] = runs[policy].Payoff;
        }

        return payoffs;
    }
}
