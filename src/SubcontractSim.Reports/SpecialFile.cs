namespace SubcontractSim.Reports;

/// <summary>Recognises devices, pipes and sockets, which .NET's file classes show as ordinary, empty files.</summary>
internal static class SpecialFile
{
    /// <summary>A name such as /dev/stdout stands for an open stream, even when it leads to an ordinary file.</summary>
    public static bool HasSpecialName(string path)
    {
        var fullPath = Path.GetFullPath(path);
        if (OperatingSystem.IsWindows())
        {
            return fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        return Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd";
    }

    /// <summary>An empty file that cannot be tried counts as special, since replacing a device does harm.</summary>
    /// <param name="path">It must not be a symbolic link.</param>
    public static bool IsSpecial(string path)
    {
        if (HasSpecialName(path))
        {
            return true;
        }

        var mayBeSpecial = !OperatingSystem.IsWindows() && new FileInfo(path) is { Exists: true, Length: 0 };
        return mayBeSpecial && !TakesALength(path);
    }

    /// <summary>
    /// Whether the file's length can be set, which is true only of an ordinary file. The file is opened to both read
    /// and write, so that a pipe does not wait for its other end.
    /// </summary>
    private static bool TakesALength(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            stream.SetLength(stream.Length);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return false;
        }
    }
}
