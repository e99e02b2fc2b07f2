using System.Text;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using SubcontractSim.Input;
using static SQLitePCL.raw;

namespace SubcontractSim.Studies.Storage.Sqlite;

/// <summary>Runs SQL on a store's file, and turns its failures into errors for the user.</summary>
internal sealed class StoreConnection : IDisposable
{
    private const int SecondsToWaitForLock = 5;

    // SQLite has 512 bytes for a path, and adds "-journal" to it.
    private const int MaxPathBytes = 504;
    private const string RunsAreKept = "The runs stored so far are kept, and the same command resumes.";

    private readonly string _shownPath;
    private readonly SqliteConnection _connection;

    public StoreConnection(string path, string shownPath)
    {
        _shownPath = shownPath;
        SqliteLibrary.EnsureLoaded(shownPath);
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Pooling = false,
            DefaultTimeout = SecondsToWaitForLock,
        };
        _connection = new SqliteConnection(settings.ToString());
    }

    private int PathBytes => Encoding.UTF8.GetByteCount(Path.GetFullPath(_shownPath));

    public void Open()
    {
        _connection.Open();

        // A command waits for a lock by itself, but a Statement does not.
        sqlite3_busy_timeout(_connection.Handle, SecondsToWaitForLock * 1000);
    }

    public Statement Prepare(string sql) => new(_connection.Handle!, sql);

    /// <summary>Runs SQL that the store can do without. It waits for no lock, and says whether it succeeded.</summary>
    public bool TryExecuteAtOnce(string sql)
    {
        sqlite3_busy_timeout(_connection.Handle, 0);
        return sqlite3_exec(_connection.Handle, sql) == SQLITE_OK;
    }

    public SqliteTransaction BeginTransaction() => _connection.BeginTransaction();

    public SqliteCommand CreateCommand(string sql)
    {
        var command = _connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }

    /// <summary>Runs SQL, and returns the first value of its result, if it has one.</summary>
    public object? Execute(string sql)
    {
        using var command = CreateCommand(sql);
        return command.ExecuteScalar();
    }

    /// <summary>Renames a table that a new one will replace. Any views of the user's keep the old name.</summary>
    /// <remarks>By default SQLite would rewrite those views, and fail if one reads a view that is dropped.</remarks>
    public void SetTableAside(string table, string newName) =>
        Execute($"PRAGMA legacy_alter_table = ON; ALTER TABLE {table} RENAME TO {newName}");

    /// <summary>Does some work on the store, and explains any failure of the file or of its contents.</summary>
    /// <exception cref="StoreException">The file cannot be written.</exception>
    /// <exception cref="InputException">The file is damaged.</exception>
    public T ExplainFailures<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException error) when (IsLockFailure(error))
        {
            throw new StoreException(
                $"{_shownPath}: Another program has locked the store. "
                    + "Close it there, as in a database browser or notebook. "
                    + RunsAreKept,
                error
            );
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SQLITE_CANTOPEN && PathBytes > MaxPathBytes)
        {
            throw new InputException(
                new Location(_shownPath),
                $"The store's full path has {Wording.Count(PathBytes)} bytes, and SQLite takes {MaxPathBytes}. "
                    + "Use a folder with a shorter path."
            );
        }
        catch (SqliteException error) when (IsWriteFailure(error))
        {
            throw new StoreException(
                $"{_shownPath}: The store cannot be written ({error.Message.TrimEnd('.')}). "
                    + "Check that the disk has room and that you may write there. "
                    + RunsAreKept,
                error
            );
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SQLITE_NOMEM)
        {
            throw new StoreException($"{_shownPath}: SQLite ran out of memory. {RunsAreKept}", error);
        }
        catch (Exception error) when (error is SqliteException or JsonException or InvalidDataException)
        {
            var cause = error.Message.TrimEnd('.');
            throw new InputException(
                new Location(_shownPath),
                $"The store is damaged ({cause}). Restore a copy, or start again with {Remedy.DiscardRuns}."
            );
        }
    }

    /// <inheritdoc cref="ExplainFailures{T}"/>
    public void ExplainFailures(Action work) =>
        ExplainFailures(() =>
        {
            work();
            return true;
        });

    public void Dispose() => _connection.Dispose();

    private static bool IsLockFailure(SqliteException error) =>
        error.SqliteErrorCode is SQLITE_BUSY or SQLITE_LOCKED or SQLITE_PROTOCOL;

    private static bool IsWriteFailure(SqliteException error) =>
        error.SqliteErrorCode is SQLITE_FULL or SQLITE_IOERR or SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM;
}
