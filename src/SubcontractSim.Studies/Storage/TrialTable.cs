using SubcontractSim.Studies.Metrics;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// The table of runs as the present study sees it: by its own numbers of points, and with its own policies and metrics.
/// </summary>
internal sealed class TrialTable : IDisposable
{
    private readonly StoreConnection _connection;
    private readonly Catalog _catalog;
    private readonly RunsTable _table;
    private readonly RunWriter _writer;
    private readonly MetricMapping[] _mappingsBySet;
    private readonly RelativeMetrics _relativeMetrics;
    private readonly AgentCounts _agentCounts;

    // The index in the study of the policy with each id, or -1.
    private readonly int[] _policyIndexes;

    // Preparing a reader costs more than reading a small point.
    private readonly Stack<RunReader> _idleReaders = new();

    public TrialTable(StoreConnection connection, Manifest study, Catalog catalog)
    {
        _connection = connection;
        _catalog = catalog;
        _table = new RunsTable(catalog);
        _writer = new RunWriter(connection, _table);
        _mappingsBySet = [.. catalog.MetricSets.Select(set => new MetricMapping(set, study))];
        _relativeMetrics = new RelativeMetrics(study);
        _agentCounts = new AgentCounts(study);
        _policyIndexes = [.. catalog.Policies.Select((_, id) => catalog.StudyPolicies.IndexOf(id))];
    }

    private int PolicyCount => _catalog.StudyPolicies.Count;

    /// <summary>Writes the runs that slots have played, in one transaction.</summary>
    public void Insert(IReadOnlyList<TrialResult> results)
    {
        var values = new double[_catalog.MetricSets[_catalog.StudyMetricSet].Metrics.Count];
        using var transaction = _connection.BeginTransaction();
        foreach (var (trial, runs) in results)
        {
            var played = 0;
            for (var policy = 0; policy < PolicyCount; policy++)
            {
                if (!trial.IsStored(policy))
                {
                    _writer.Write(ToRow(trial, policy, runs[played], values));
                    played++;
                }
            }
        }

        transaction.Commit();
    }

    /// <summary>The trials of a point that have an intact run of every policy. Both ends are included.</summary>
    public IEnumerable<TrialResult> ReadWhole(int point, int firstReplication, int lastReplication)
    {
        foreach (var (trial, runs) in Read(point, firstReplication, lastReplication, onlyReusable: false))
        {
            if (trial.StoredRuns == PolicyCount)
            {
                FillIn(point, runs);
                yield return new TrialResult(new Trial(point, trial.Replication), runs);
            }
        }
    }

    /// <summary>The runs of a point that need not be played again. Each trial says which policies it has.</summary>
    public IEnumerable<TrialResult> ReadReusable(int point, int lastReplication)
    {
        foreach (var result in Read(point, firstReplication: 1, lastReplication, onlyReusable: true))
        {
            if (result.Trial.StoredRuns == PolicyCount)
            {
                FillIn(point, result.Runs);
            }

            yield return result;
        }
    }

    public void Dispose()
    {
        _writer.Dispose();
        while (_idleReaders.TryPop(out var reader))
        {
            reader.Dispose();
        }
    }

    /// <summary>Adds the metrics that are not stored to a whole trial's runs.</summary>
    private void FillIn(int point, IReadOnlyList<RunRecord> runs)
    {
        _relativeMetrics.FillIn(point, runs);
        _agentCounts.FillIn(point, runs);
    }

    private RunRow ToRow(Trial trial, int policy, RunRecord run, double[] values)
    {
        for (var metric = 0; metric < values.Length; metric++)
        {
            values[metric] = run.MetricValue(metric) ?? double.NaN;
        }

        var pointId = _catalog.StudyPoints[trial.Point - 1];
        var policyId = _catalog.StudyPolicies[policy];
        var status = (long)run.Status;
        return new RunRow(pointId, trial.Replication, policyId, _catalog.StudyMetricSet, status, run.Error, values);
    }

    private RunRecord ToRecord(RunRow row)
    {
        var status = (RunStatus)row.Status;
        if (status == RunStatus.Failed)
        {
            return RunRecord.Failed(row.Error);
        }

        return new RunRecord(status, _mappingsBySet[row.MetricSetId].Map(row.Values));
    }

    private bool IsReusable(RunRow row) =>
        (RunStatus)row.Status != RunStatus.Failed && !_mappingsBySet[row.MetricSetId].LacksMetric;

    private IEnumerable<TrialResult> Read(int point, int firstReplication, int lastReplication, bool onlyReusable)
    {
        var pointId = _catalog.StudyPoints[point - 1];
        var reader = _idleReaders.TryPop(out var idle) ? idle : RunReader.ForSeeking(_connection, _table);
        try
        {
            reader.Seek(pointId, firstReplication, lastReplication);
            var trial = new Trial(point, Replication: 0);
            var runs = new RunRecord?[PolicyCount];
            while (reader.MoveNext())
            {
                var row = reader.Row;
                var isOfStudy = reader.IsIntact && row.PointId == pointId && _policyIndexes[row.PolicyId] >= 0;
                if (!isOfStudy || (onlyReusable && !IsReusable(row)))
                {
                    continue;
                }

                if (row.Replication != trial.Replication)
                {
                    if (trial.StoredRuns > 0)
                    {
                        yield return Collect(trial, runs);
                    }

                    trial = new Trial(point, (int)row.Replication);
                }

                var policy = _policyIndexes[row.PolicyId];
                runs[policy] = ToRecord(row);
                trial = trial.WithStored(policy);
            }

            if (trial.StoredRuns > 0)
            {
                yield return Collect(trial, runs);
            }
        }
        finally
        {
            reader.Stop();
            _idleReaders.Push(reader);
        }
    }

    private static TrialResult Collect(Trial trial, RunRecord?[] runsByPolicy)
    {
        var runs = new RunRecord[trial.StoredRuns];
        var count = 0;
        for (var policy = 0; policy < runsByPolicy.Length; policy++)
        {
            if (trial.IsStored(policy))
            {
                runs[count] = runsByPolicy[policy]!;
                count++;
            }
        }

        return new TrialResult(trial, runs);
    }
}
