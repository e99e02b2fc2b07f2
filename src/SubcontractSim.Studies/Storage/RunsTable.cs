using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>The layout of a store's table of runs: a row for each run, and a column for each metric.</summary>
internal sealed class RunsTable
{
    public const string Name = "runs";

    // The positions of the columns. The metrics' come last.
    public const int PointColumn = 0;
    public const int ReplicationColumn = 1;
    public const int PolicyColumn = 2;
    public const int MetricSetColumn = 3;
    public const int StatusColumn = 4;
    public const int ErrorColumn = 5;
    public const int ChecksumColumn = 6;
    public const int FirstMetricColumn = 7;

    /// <summary>SQLite allows a table 2,000 columns.</summary>
    public const int MaxMetrics = 2000 - FirstMetricColumn;

    private const string FixedColumns = "point_id, replication, policy_id, metric_set, status, error, checksum";

    private readonly Catalog _catalog;
    private readonly Dictionary<string, int> _metricIndexes;
    private readonly int[] _pointChecksums;
    private readonly int[] _policyChecksums;

    public RunsTable(Catalog catalog)
    {
        _catalog = catalog;
        _metricIndexes = catalog.ListMetrics().Index().ToDictionary(metric => metric.Item, metric => metric.Index);
        _pointChecksums = [.. catalog.PointKeys.Select(key => Checksum.Start.Add(key).Value)];
        _policyChecksums =
        [
            .. catalog.Policies.Select(policy => Checksum.Start.Add(policy.Name).Add(policy.Fingerprint).Value),
        ];
        ColumnsBySet = [.. catalog.MetricSets.Select(set => set.Metrics.Select(ColumnPosition).ToArray())];
    }

    public int MetricCount => _metricIndexes.Count;

    /// <summary>
    /// A row that is longer than a quarter of a page takes a whole page more. Rows a little over a quarter of the usual
    /// size would waste most of that page, so they get larger ones.
    /// </summary>
    public int PageSize => MetricCount is > 100 and < 220 ? 8192 : 4096;

    /// <summary>For each metric set, the position of each of its metrics' columns.</summary>
    public int[][] ColumnsBySet { get; }

    private IEnumerable<string> MetricColumns => Enumerable.Range(0, MetricCount).Select(ColumnName);

    public string ColumnName(string metric) => ColumnName(_metricIndexes[metric]);

    public void Create(StoreConnection connection) =>
        connection.Execute(
            $"""
            CREATE TABLE {Name} (
                point_id INTEGER, replication INTEGER, policy_id INTEGER, metric_set INTEGER,
                status INTEGER, error TEXT, checksum INTEGER,
                {string.Concat(MetricColumns.Select(column => $"{column} REAL, "))}
                PRIMARY KEY (point_id, replication, policy_id)) WITHOUT ROWID
            """
        );

    /// <summary>Adds the columns that an earlier layout lacks. SQLite rewrites no row for that.</summary>
    public void Widen(StoreConnection connection, RunsTable earlier)
    {
        foreach (var column in MetricColumns.Skip(earlier.MetricCount))
        {
            connection.Execute($"ALTER TABLE {Name} ADD COLUMN {column} REAL");
        }
    }

    public string SelectSql(string table, string condition) =>
        $"SELECT {FixedColumns}, {string.Join(", ", MetricColumns)} FROM {table} "
        + $"WHERE {condition} ORDER BY point_id, replication, policy_id";

    /// <summary>Its parameters are the fixed columns, and then the metrics of the set.</summary>
    public string InsertSql(int metricSetId)
    {
        var metrics = _catalog.MetricSets[metricSetId].Metrics;
        var columns = string.Join(", ", metrics.Select(ColumnName));
        var parameters = string.Join(", ", Enumerable.Repeat("?", FirstMetricColumn + metrics.Count));
        return $"INSERT OR REPLACE INTO {Name} ({FixedColumns}, {columns}) VALUES ({parameters})";
    }

    public bool HasKnownIds(RunRow row) =>
        IsIndex(row.PointId, _pointChecksums.Length)
        && IsIndex(row.PolicyId, _policyChecksums.Length)
        && IsIndex(row.MetricSetId, ColumnsBySet.Length);

    /// <summary>Covers what the ids stand for, so a row of another point, policy or study does not pass.</summary>
    public int ComputeChecksum(RunRow row)
    {
        var checksum = Checksum
            .Start.Add(_pointChecksums[row.PointId])
            .Add(row.Replication)
            .Add(_policyChecksums[row.PolicyId])
            .Add(row.MetricSetId)
            .Add(row.Status)
            .Add(row.Error);
        foreach (var value in row.Values)
        {
            checksum = checksum.Add(value);
        }

        return checksum.Value;
    }

    private static bool IsIndex(long id, int count) => id >= 0 && id < count;

    // Metrics' own names may differ only in case, which SQL ignores.
    private static string ColumnName(int metricIndex) => $"m{metricIndex}";

    private int ColumnPosition(string metric) => FirstMetricColumn + _metricIndexes[metric];
}
