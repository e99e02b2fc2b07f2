using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using SubcontractSim.Input;

namespace SubcontractSim.Studies.Storage;

/// <summary>A study's SQLite file. docs/studies.md describes the format, which every later release must open.</summary>
public sealed class Store : IDisposable
{
    public const int Format = 1;

    /// <summary>"SUBS", which marks the file as a store.</summary>
    internal const int ApplicationId = 0x53554253;

    private static readonly string Schema = $"""
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Format};
        CREATE TABLE study (manifest TEXT NOT NULL);
        CREATE TABLE runs (
            point INTEGER NOT NULL, replication INTEGER NOT NULL, policy INTEGER NOT NULL,
            status TEXT NOT NULL, error TEXT, metrics BLOB NOT NULL,
            PRIMARY KEY (point, replication, policy)) WITHOUT ROWID;
        """;

    private readonly string _path;
    private readonly SqliteConnection _connection;

    /// <param name="initial">The study to begin if the file holds none.</param>
    internal Store(string path, Manifest? initial)
    {
        _path = path;
        _connection = new(
            new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false }.ToString()
        );
        try
        {
            Manifest = Guarded(() => Open(initial));
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; private set; }

    /// <summary>Commits some results, all or none. A trial that is already there is replaced.</summary>
    public void Add(IReadOnlyList<TrialResult> results) =>
        Guarded(() =>
        {
            using var transaction = _connection.BeginTransaction();
            using var insert = Command("INSERT OR REPLACE INTO runs VALUES ($1, $2, $3, $4, $5, $6)", 0, 0, 0, 0, 0, 0);
            foreach (var (trial, runs) in results)
            {
                foreach (var (policy, run) in runs.Index())
                {
                    var packed = MemoryMarshal.AsBytes(run.Values.AsSpan()).ToArray();
                    Bind(insert, trial.Point, trial.Replication, policy, run.Status.ToWord(), run.Error, packed)
                        .ExecuteNonQuery();
                }
            }

            transaction.Commit();
            return results.Count;
        });

    /// <summary>The stored trials of one point, or of all, in grid order.</summary>
    public IEnumerable<TrialResult> Trials(int? point = null)
    {
        using var select = Command(
            "SELECT point, replication, status, error, metrics FROM runs "
                + "WHERE point BETWEEN $1 AND $2 ORDER BY point, replication, policy",
            point ?? 1,
            point ?? Manifest.Points
        );
        using var rows = Guarded(select.ExecuteReader);
        while (Guarded(() => ReadTrial(rows)) is { } trial)
        {
            yield return trial;
        }
    }

    public void Dispose() => _connection.Dispose();

    internal void Replace(Manifest manifest)
    {
        Guarded(() => Execute("UPDATE study SET manifest = $1", ToJson(manifest)));
        Manifest = manifest;
    }

    private static string ToJson(Manifest manifest) =>
        JsonSerializer.Serialize(manifest, ManifestJson.Default.Manifest);

    private static SqliteCommand Bind(SqliteCommand command, params ReadOnlySpan<object?> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        }

        return command;
    }

    private Manifest Open(Manifest? initial)
    {
        _connection.Open();
        var format = (long)Execute("PRAGMA user_version")!;
        if (format > Format)
        {
            throw new InputException(
                new Location(_path),
                $"The store has format {format}, and subsim {Product.Version} reads up to format {Format}. "
                    + "Update subsim."
            );
        }

        if (format == 0)
        {
            var manifest = initial
                ?? throw new InputException(new Location(_path), $"The store is empty. Run {Remedy.PlayStudy} first.");
            using var transaction = _connection.BeginTransaction();
            Execute(Schema);
            Execute("INSERT INTO study VALUES ($1)", ToJson(manifest));
            transaction.Commit();
        }

        // With a write-ahead log, a commit survives the death of the process without waiting for the disk.
        Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
        return JsonSerializer.Deserialize(
            Execute("SELECT manifest FROM study") as string ?? "",
            ManifestJson.Default.Manifest
        ) ?? throw new JsonException("The manifest is null.");
    }

    // A trial's runs are committed together, so they come in whole groups.
    private TrialResult? ReadTrial(SqliteDataReader rows)
    {
        var runs = new RunRecord[Manifest.Policies.Count];
        Trial? trial = null;
        for (var policy = 0; policy < runs.Length; policy++)
        {
            Trial? found = rows.Read() ? new Trial(rows.GetInt32(0), rows.GetInt32(1)) : null;
            trial =
                policy == 0 || found == trial
                    ? found
                    : throw new InvalidDataException("A trial lacks some of its runs.");
            if (trial is null)
            {
                return null;
            }

            var values = MemoryMarshal.Cast<byte, double>(rows.GetFieldValue<byte[]>(4).AsSpan()).ToArray();
            runs[policy] = new RunRecord(RunStatusConversions.FromWord(rows.GetString(2)), values, rows.IsDBNull(3) ? null : rows.GetString(3));
        }

        return new TrialResult(trial!.Value, runs);
    }

    private object? Execute(string sql, params ReadOnlySpan<object?> values)
    {
        using var command = Command(sql, values);
        return command.ExecuteScalar();
    }

    private SqliteCommand Command(string sql, params ReadOnlySpan<object?> values)
    {
        var command = _connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i + 1}", values[i]);
        }

        return command;
    }

    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException error)
            when (error.SqliteErrorCode
                    is SQLitePCL.raw.SQLITE_FULL
                        or SQLitePCL.raw.SQLITE_IOERR
                        or SQLitePCL.raw.SQLITE_READONLY
                        or SQLitePCL.raw.SQLITE_CANTOPEN
                        or SQLitePCL.raw.SQLITE_BUSY
            )
        {
            throw new StoreException(
                $"{_path}: The store cannot be written ({error.Message.TrimEnd('.')}). "
                    + "Check that the disk has room and that you may write there. "
                    + "The runs stored so far are kept, and the same command resumes.",
                error
            );
        }
        catch (Exception error) when (error is SqliteException or JsonException or InvalidDataException)
        {
            throw new InputException(
                new Location(_path),
                $"The store is damaged ({error.Message.TrimEnd('.')}). Restore a copy, or start again with --fresh."
            );
        }
    }
}
