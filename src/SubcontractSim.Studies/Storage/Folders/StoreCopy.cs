using Microsoft.Data.Sqlite;
using SubcontractSim.Input;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage.Folders;

/// <summary>
/// A temporary copy of a store. SQLite writes beside a store to recover it, and one of format 1 is migrated to be read.
/// </summary>
public sealed class StoreCopy : IDisposable
{
    // The "-shm" file is left out, since SQLite rebuilds it from the log.
    private static readonly string[] Suffixes = ["", StoreJournal.LogSuffix, StoreJournal.RollbackSuffix];

    private readonly DirectoryInfo _temporary = CreateTemporaryFolder();

    /// <summary>Copies a study's store without writing anything in its folder.</summary>
    public StoreCopy(string folder)
    {
        try
        {
            var original = StudyFolder.FindStore(folder);
            var copy = Path.Combine(_temporary.FullName, StudyFolder.StoreName);
            CopyUnchanged(original, copy);
            Store = new Store(copy, initial: null, shownPath: original);
            if (Store.HadFormat1)
            {
                Store.Migrate();
            }
        }
        catch (StoreException error) when (error.InnerException is SqliteException cause)
        {
            Dispose();
            throw ExplainNoRoom(cause);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Store Store { get; }

    public void Dispose()
    {
        // The constructor may have failed before it opened the copy.
        Store?.Dispose();
        _temporary.Delete(recursive: true);
    }

    private static DirectoryInfo CreateTemporaryFolder()
    {
        try
        {
            return Directory.CreateTempSubdirectory("subsim-");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw ExplainNoRoom(error);
        }
    }

    private static StoreException ExplainNoRoom(Exception cause) =>
        new(
            $"{Path.GetTempPath()}: The store is read through a copy in this temporary folder, which cannot be written "
                + $"({cause.Message.TrimEnd('.')}). Set TMPDIR, or TMP on Windows, to a folder with room.",
            cause
        );

    private static void CopyUnchanged(string original, string copy)
    {
        var before = ReadStamps(original);
        foreach (var suffix in Suffixes.Where(suffix => File.Exists(original + suffix)))
        {
            // File.Copy would carry over a read-only mode.
            using var source = File.Open(original + suffix, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var target = File.Create(copy + suffix);
            source.CopyTo(target);
        }

        if (!before.SequenceEqual(ReadStamps(original)))
        {
            throw new InputException(
                new Location(original),
                "The store changed while it was being read. Try again, or wait for its study to end."
            );
        }
    }

    private static List<(long Length, DateTime Written)> ReadStamps(string store) =>
        [
            .. Suffixes
                .Select(suffix => new FileInfo(store + suffix))
                .Where(file => file.Exists)
                .Select(file => (file.Length, file.LastWriteTimeUtc)),
        ];
}
