using System.Buffers.Binary;

namespace SubcontractSim.Studies.Storage.Sqlite;

/// <summary>Reads a store's header without SQLite, which may change a file that it opens.</summary>
internal static class StoreHeader
{
    // Where SQLite keeps these numbers in a file's header.
    private const int UserVersionOffset = 60;
    private const int ApplicationIdOffset = 68;

    public static bool HasOlderFormat(string path) => ReadNumber(path, UserVersionOffset) < Store.Format;

    /// <summary>Whether the file has contents that subsim did not write.</summary>
    public static bool IsForeign(string path) =>
        ReadNumber(path, ApplicationIdOffset) is not (null or Store.ApplicationId);

    /// <summary>Null if the file is missing or empty. A study killed at the very start leaves it empty.</summary>
    private static int? ReadNumber(string path, int offset)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var file = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> header = stackalloc byte[offset + sizeof(int)];
        var bytesRead = file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return bytesRead == 0 ? null : BinaryPrimitives.ReadInt32BigEndian(header[offset..]);
    }
}
