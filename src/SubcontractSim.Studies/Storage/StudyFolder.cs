using System.Buffers.Binary;
using SubcontractSim.Input;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// A study's folder, held by one process at a time. The system drops the hold if the process is killed.
/// </summary>
public sealed class StudyFolder : IDisposable
{
    public const string StoreName = "study.db";

    private const int ChangesShown = 10;

    private readonly FileStream _hold;

    private StudyFolder(string path)
    {
        Path = path;
        var lockFile = System.IO.Path.Combine(path, ".subsim.lock");
        try
        {
            Directory.CreateDirectory(path);
            _hold = new FileStream(
                lockFile,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                new Location(path),
                error is IOException && File.Exists(lockFile)
                    ? "Another subsim is using this folder. Wait for it to end, or choose another folder with --out."
                    : $"The folder cannot be written ({error.Message.TrimEnd('.')}). Choose another with --out."
            );
        }
    }

    public string Path { get; }

    private string StorePath => System.IO.Path.Combine(Path, StoreName);

    /// <summary>Takes hold of a folder, and makes it if need be.</summary>
    public static StudyFolder Create(string path) => new(path);

    /// <summary>Takes hold of a folder that has a store.</summary>
    public static StudyFolder Existing(string path) =>
        File.Exists(System.IO.Path.Combine(path, StoreName))
            ? new(path)
            : throw new InputException(
                new Location(path),
                $"There is no {StoreName} here. Name a folder that {Remedy.PlayStudy} wrote."
            );

    public Store OpenStore()
    {
        RefuseForeignStore();
        return new Store(StorePath, initial: null);
    }

    /// <summary>Opens the store for a study: a new one, or the one that holds its earlier runs.</summary>
    /// <exception cref="InputException">The folder holds a different study.</exception>
    public Store OpenStore(Manifest study)
    {
        RefuseForeignStore();
        var store = new Store(StorePath, study);
        var changes = study.ChangesFrom(store.Manifest).Take(ChangesShown).ToList();
        if (changes.Count > 0)
        {
            store.Dispose();
            throw new InputException([
                $"{Path}: This folder holds a different study: {string.Join("; ", changes)}. "
                    + "Use --fresh to discard its runs and start again, or --out to choose another folder.",
            ]);
        }

        // The stored runs have the metrics of the release that began them.
        var versions = store.Manifest.ToolVersion.Split(", ").Union([study.ToolVersion]);
        store.Replace(study with { Metrics = store.Manifest.Metrics, ToolVersion = string.Join(", ", versions) });
        return store;
    }

    public void DeleteStore()
    {
        RefuseForeignStore();
        foreach (var suffix in (string[])["-wal", "-shm", "-journal", ""])
        {
            File.Delete(StorePath + suffix);
        }
    }

    public void Dispose() => _hold.Dispose();

    // A process that is killed at the very start leaves an empty file.
    private void RefuseForeignStore()
    {
        const int IdOffset = 68;
        Span<byte> header = stackalloc byte[IdOffset + sizeof(int)];
        using var file = File.Exists(StorePath)
            ? File.Open(StorePath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : Stream.Null;
        if (
            file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) > 0
            && BinaryPrimitives.ReadInt32BigEndian(header[IdOffset..]) != Store.ApplicationId
        )
        {
            throw new InputException(
                new Location(StorePath),
                "This is not a store that subsim wrote. Move it away, or choose another folder with --out."
            );
        }
    }
}
