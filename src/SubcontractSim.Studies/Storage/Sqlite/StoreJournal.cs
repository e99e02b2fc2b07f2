namespace SubcontractSim.Studies.Storage.Sqlite;

/// <summary>Chooses how SQLite protects commits. A write-ahead log needs shared memory, and so a local disk.</summary>
internal sealed class StoreJournal(StoreConnection connection, bool isOnLocalDisk)
{
    public const string LogSuffix = "-wal";
    public const string RollbackSuffix = "-journal";

    /// <summary>The endings of the files that SQLite keeps beside a database.</summary>
    public static readonly string[] SideFileSuffixes = [LogSuffix, "-shm", RollbackSuffix];

    private bool _hasLog;

    /// <summary>Must come before the first read of the store.</summary>
    public void Prepare()
    {
        if (!isOnLocalDisk)
        {
            // A store begun on a local disk has a write-ahead log. This mode reads it without shared memory.
            connection.Execute("PRAGMA locking_mode = EXCLUSIVE");
        }
    }

    /// <summary>Comes before runs are written. A store that is only read keeps the journal that it has.</summary>
    public void Start()
    {
        if (isOnLocalDisk)
        {
            // With a write-ahead log, a commit survives the death of the process without waiting for the disk.
            connection.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
            _hasLog = true;
            return;
        }

        connection.Execute("PRAGMA journal_mode = DELETE");
        connection.Execute("PRAGMA synchronous = FULL");
        connection.Execute("PRAGMA locking_mode = NORMAL");
    }

    /// <summary>Leaves one file, which SQLite can read without writing beside it.</summary>
    public void Finish()
    {
        if (!_hasLog)
        {
            return;
        }

        _hasLog = false;
        if (!connection.TryExecuteAtOnce("PRAGMA journal_mode = DELETE"))
        {
            // Another program has the store open, or the disk is full. The log stays, and the next study ends it.
            connection.TryExecuteAtOnce("PRAGMA wal_checkpoint(TRUNCATE)");
        }
    }
}
