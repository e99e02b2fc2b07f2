using SubcontractSim.Input;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage.Folders;

/// <summary>Keeps a folder for one process, even where the system's file locks do nothing.</summary>
/// <remarks>
/// A process makes a claim file of its own, and then looks for others. Of two that start together, at least one sees
/// the other. No name is used twice, so deleting a dead process's claim can never remove a live one.
/// </remarks>
internal sealed class FolderLock : IDisposable
{
    // Releases that know nothing of claims take the system's lock on this file.
    private const string CommonLockName = ".subsim.lock";

    private const int Attempts = 4;
    private const int MaxPauseMilliseconds = 100;

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static readonly int[] LockedErrorCodes = [11, 35, unchecked((int)0x80070020)];

    private readonly FileStream _claim;
    private FileStream? _commonLock;

    private FolderLock(string folder)
    {
        var path = Path.Combine(folder, FolderOwner.Current.NewFileName());
        _claim = OpenLocked(path, FileMode.CreateNew, FileAccess.Write);
    }

    /// <summary>Locks a folder, and makes it if need be.</summary>
    /// <exception cref="InputException">The folder is in use, or cannot be written.</exception>
    public static FolderLock Take(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return TakeWithRetries(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error.Message.TrimEnd('.');
            throw new InputException(
                new Location(folder),
                $"The folder cannot be written ({cause}). Choose another with {Remedy.OutputFolder}."
            );
        }
    }

    public void Dispose()
    {
        _commonLock?.Dispose();
        _claim.Dispose();
    }

    private static FolderLock TakeWithRetries(string folder)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return TakeOnce(folder);
            }
            catch (InputException) when (attempt < Attempts)
            {
                // Two processes that start together may both withdraw. Unequal pauses let one of them in.
                Thread.Sleep(Random.Shared.Next(MaxPauseMilliseconds));
            }
        }
    }

    private static FolderLock TakeOnce(string folder)
    {
        var held = new FolderLock(folder);
        try
        {
            held.ExcludeOthers(folder);
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    private static FileStream OpenLocked(string path, FileMode mode, FileAccess access) =>
        new(path, mode, access, FileShare.None, bufferSize: 1, FileOptions.DeleteOnClose);

    private static bool IsLocked(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return false;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
        catch (IOException error) when (LockedErrorCodes.Contains(error.HResult))
        {
            return true;
        }
    }

    private static InputException InUse(string folder, string detail) =>
        new(
            new Location(folder),
            $"Another subsim is using this folder{detail}. "
                + $"Wait for it to end, or choose another folder with {Remedy.OutputFolder}."
        );

    private static void ThrowUnlessAbandoned(string folder, FileInfo claim, FolderOwner owner, bool locksWork)
    {
        var process = $"process {owner.ProcessId} on {owner.Host}";
        var canAskSystem = locksWork && claim.Exists && claim.Length > 0;
        if (!canAskSystem && !owner.IsVisible)
        {
            throw new InputException(
                new Location(folder),
                $"This folder is claimed by {process}, which cannot be checked from here. "
                    + $"If it has ended, delete {claim.FullName}. "
                    + $"Otherwise wait for it, or choose another folder with {Remedy.OutputFolder}."
            );
        }

        var isRunning = canAskSystem ? IsLocked(claim.FullName) : owner.IsRunning();
        if (isRunning)
        {
            throw InUse(folder, $" ({process})");
        }
    }

    private void ExcludeOthers(string folder)
    {
        var locksWork = FileSystemKind.IsLocal(folder) && IsLocked(_claim.Name);
        if (locksWork)
        {
            // A claim file that is not empty tells other processes that its owner holds the system's lock on it for as
            // long as the owner lives.
            _claim.SetLength(1);
        }

        var ownName = Path.GetFileName(_claim.Name);
        foreach (var claim in new DirectoryInfo(folder).GetFiles())
        {
            if (claim.Name != ownName && FolderOwner.FromFileName(claim.Name) is { } owner)
            {
                ThrowUnlessAbandoned(folder, claim, owner, locksWork);
                claim.Delete();
            }
        }

        try
        {
            // Reading is enough for the lock, and is allowed on a file that another user left behind.
            _commonLock = OpenLocked(Path.Combine(folder, CommonLockName), FileMode.OpenOrCreate, FileAccess.Read);
        }
        catch (IOException error) when (LockedErrorCodes.Contains(error.HResult))
        {
            throw InUse(folder, detail: "");
        }
    }
}
