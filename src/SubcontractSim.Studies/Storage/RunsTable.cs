using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>Converts between trials and the rows of a store's table of runs, which has one row for each run.</summary>
internal static class RunsTable
{
    public const string Schema = """
        CREATE TABLE runs (
            point INTEGER NOT NULL, replication INTEGER NOT NULL, policy INTEGER NOT NULL,
            status TEXT NOT NULL, error TEXT, metrics BLOB NOT NULL,
            PRIMARY KEY (point, replication, policy)) WITHOUT ROWID;
        """;

    private const string InsertSql = "INSERT OR REPLACE INTO runs VALUES ($1, $2, $3, $4, $5, $6)";

    private const string SelectSql =
        "SELECT point, replication, status, error, metrics FROM runs "
        + "WHERE point BETWEEN $1 AND $2 ORDER BY point, replication, policy";

    // The positions of the columns in SelectSql.
    private const int PointColumn = 0;
    private const int ReplicationColumn = 1;
    private const int StatusColumn = 2;
    private const int ErrorColumn = 3;
    private const int MetricsColumn = 4;

    /// <summary>Writes the runs of some trials in one transaction.</summary>
    /// <returns>The number of rows written.</returns>
    public static int Insert(StoreConnection connection, IReadOnlyList<TrialResult> results)
    {
        using var transaction = connection.BeginTransaction();
        using var insert = connection.CreateCommand(InsertSql, parameterCount: 6);
        var written = 0;
        foreach (var (trial, runs) in results)
        {
            for (var policy = 0; policy < runs.Count; policy++)
            {
                var run = runs[policy];
                var status = run.Status.ToWord();
                var metrics = MemoryMarshal.AsBytes(run.Values.AsSpan()).ToArray();
                StoreConnection.Bind(insert, trial.Point, trial.Replication, policy, status, run.Error, metrics);
                written += insert.ExecuteNonQuery();
            }
        }

        transaction.Commit();
        return written;
    }

    /// <summary>Makes the query whose rows <see cref="ReadTrial"/> reads. Both end points are included.</summary>
    public static SqliteCommand SelectPoints(StoreConnection connection, int firstPoint, int lastPoint)
    {
        var select = connection.CreateCommand(SelectSql, parameterCount: 2);
        StoreConnection.Bind(select, firstPoint, lastPoint);
        return select;
    }

    /// <summary>Reads the next trial, which has one row for each policy. Null after the last.</summary>
    /// <exception cref="InvalidDataException">The rows are not as they were written.</exception>
    public static TrialResult? ReadTrial(SqliteDataReader rows, int policies)
    {
        if (!rows.Read())
        {
            return null;
        }

        var trial = CurrentTrial(rows);
        var runs = new RunRecord[policies];
        runs[0] = CurrentRun(rows);
        for (var policy = 1; policy < policies; policy++)
        {
            // A trial's runs are committed together, so a missing one means damage.
            if (!rows.Read() || CurrentTrial(rows) != trial)
            {
                throw new InvalidDataException("A trial lacks some of its runs.");
            }

            runs[policy] = CurrentRun(rows);
        }

        return new TrialResult(trial, runs);
    }

    private static Trial CurrentTrial(SqliteDataReader row) =>
        new(row.GetInt32(PointColumn), row.GetInt32(ReplicationColumn));

    private static RunRecord CurrentRun(SqliteDataReader row)
    {
        var status = RunStatusConversions.FromWord(row.GetString(StatusColumn));
        var metrics = row.GetFieldValue<byte[]>(MetricsColumn);
        var values = MemoryMarshal.Cast<byte, double>(metrics.AsSpan()).ToArray();
        var error = row.IsDBNull(ErrorColumn) ? null : row.GetString(ErrorColumn);
        return new RunRecord(status, values, error);
    }
}
