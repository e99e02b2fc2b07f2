using SubcontractSim.Studies.Storage.Sqlite;
using static SubcontractSim.Studies.Storage.RunsTable;

namespace SubcontractSim.Studies.Storage;

/// <summary>Reads rows of runs in the order of their keys, and checks each one.</summary>
internal sealed class RunReader : IDisposable
{
    private readonly RunsTable _table;
    private readonly Statement _select;
    private readonly double[][] _valuesBySet;
    private RunRow? _lastIntact;

    private RunReader(StoreConnection connection, RunsTable table, string sql)
    {
        _table = table;
        _select = connection.Prepare(sql);
        _valuesBySet = Array.ConvertAll(table.ColumnsBySet, columns => new double[columns.Length]);
    }

    public RunRow Row { get; private set; }

    /// <summary>Whether the row is as it was written. If it is not, none of its values can be trusted.</summary>
    public bool IsIntact { get; private set; }

    public static RunReader ForAllRows(StoreConnection connection, RunsTable table, string tableName) =>
        new(connection, table, table.SelectSql(tableName, condition: "1"));

    /// <summary>Makes a reader for <see cref="Seek"/>.</summary>
    public static RunReader ForSeeking(StoreConnection connection, RunsTable table) =>
        new(connection, table, table.SelectSql(Name, "point_id = ? AND replication BETWEEN ? AND ?"));

    /// <summary>Starts again, on some replications of one point. Both ends are included.</summary>
    public void Seek(int pointId, int firstReplication, int lastReplication)
    {
        Stop();
        _select.Bind(0, pointId);
        _select.Bind(1, firstReplication);
        _select.Bind(2, lastReplication);
    }

    /// <summary>Ends the reading, which frees SQLite's lock.</summary>
    public void Stop()
    {
        _select.Reset();
        _lastIntact = null;
    }

    /// <summary>Moves to the next row. False after the last.</summary>
    public bool MoveNext()
    {
        if (!_select.Step())
        {
            return false;
        }

        Row = new RunRow(
            _select.ReadInteger(PointColumn),
            _select.ReadInteger(ReplicationColumn),
            _select.ReadInteger(PolicyColumn),
            _select.ReadInteger(MetricSetColumn),
            _select.ReadInteger(StatusColumn),
            _select.ReadText(ErrorColumn),
            Values: []
        );
        IsIntact = false;
        if (_table.HasKnownIds(Row))
        {
            Row = Row with { Values = ReadValues(Row.MetricSetId) };
            CheckRow();
        }

        return true;
    }

    public void Dispose() => _select.Dispose();

    private double[] ReadValues(long metricSetId)
    {
        var columns = _table.ColumnsBySet[metricSetId];
        var values = _valuesBySet[metricSetId];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = _select.ReadNumber(columns[i]);
        }

        return values;
    }

    private void CheckRow()
    {
        // A damaged pointer in a page can make SQLite give a sound row twice.
        var isInOrder = _lastIntact is not { } last || Row.Follows(last);
        IsIntact = isInOrder && _table.ComputeChecksum(Row) == _select.ReadInteger(ChecksumColumn);
        if (IsIntact)
        {
            _lastIntact = Row;
        }
    }
}
