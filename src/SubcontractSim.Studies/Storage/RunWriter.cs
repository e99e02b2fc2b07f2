using SubcontractSim.Studies.Storage.Sqlite;
using static SubcontractSim.Studies.Storage.RunsTable;

namespace SubcontractSim.Studies.Storage;

/// <summary>Writes rows of runs with their checksums. A row with the same key is replaced.</summary>
internal sealed class RunWriter(StoreConnection connection, RunsTable table) : IDisposable
{
    private readonly Statement?[] _insertsBySet = new Statement?[table.ColumnsBySet.Length];

    public void Write(RunRow row)
    {
        var metricSetId = (int)row.MetricSetId;
        _insertsBySet[metricSetId] ??= connection.Prepare(table.InsertSql(metricSetId));
        var insert = _insertsBySet[metricSetId]!;
        insert.Bind(PointColumn, row.PointId);
        insert.Bind(ReplicationColumn, row.Replication);
        insert.Bind(PolicyColumn, row.PolicyId);
        insert.Bind(MetricSetColumn, row.MetricSetId);
        insert.Bind(StatusColumn, row.Status);
        insert.Bind(ErrorColumn, row.Error);
        insert.Bind(ChecksumColumn, table.ComputeChecksum(row));
        for (var i = 0; i < row.Values.Length; i++)
        {
            insert.Bind(FirstMetricColumn + i, row.Values[i]);
        }

        insert.Execute();
    }

    public void Dispose()
    {
        foreach (var insert in _insertsBySet)
        {
            insert?.Dispose();
        }
    }
}
