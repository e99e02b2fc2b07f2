namespace SubcontractSim.Studies.Storage;

/// <summary>Chooses how SQLite protects commits. A write-ahead log needs shared memory, and so a local disk.</summary>
internal sealed class StoreJournal(StoreConnection connection, bool isOnLocalDisk)
{
    /// <summary>The endings of the files that SQLite keeps beside a database.</summary>
    public static readonly string[] SideFileSuffixes = ["-wal", "-shm", "-journal"];

    /// <summary>Must come before the first read of the store.</summary>
    public void Prepare()
    {
        if (!isOnLocalDisk)
        {
            // A store begun on a local disk has a write-ahead log. This mode reads it without shared memory.
            connection.Execute("PRAGMA locking_mode = EXCLUSIVE");
        }
    }

    public void Start()
    {
        if (isOnLocalDisk)
        {
            // With a write-ahead log, a commit survives the death of the process without waiting for the disk.
            connection.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
            return;
        }

        connection.Execute("PRAGMA journal_mode = DELETE");
        connection.Execute("PRAGMA synchronous = FULL");
        connection.Execute("PRAGMA locking_mode = NORMAL");
    }
}
