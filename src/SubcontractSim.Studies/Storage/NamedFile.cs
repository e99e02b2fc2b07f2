using System.Security.Cryptography;
using SubcontractSim.Input;

namespace SubcontractSim.Studies.Storage;

/// <summary>Finds and hashes the file that a word of a command names. The path is always the end of the word.</summary>
internal static class NamedFile
{
    /// <summary>Null for a bare name, such as python3, which is looked up on the PATH.</summary>
    public static string? InProgramWord(string word)
    {
        var hasFolder = Path.GetFileName(word) != word;
        return hasFolder && IsFile(word) ? word : null;
    }

    /// <summary>The whole word, or the value in a word such as <c>model=weights.json</c>. Null if neither.</summary>
    public static string? InArgument(string word)
    {
        if (IsFile(word))
        {
            return word;
        }

        var value = word[(word.IndexOf('=', StringComparison.Ordinal) + 1)..];
        return IsFile(value) ? value : null;
    }

    /// <exception cref="InputException">The file cannot be read.</exception>
    public static string Hash(string path)
    {
        try
        {
            using var contents = Open(path);
            return Convert.ToHexStringLower(SHA256.HashData(contents));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(path),
                $"An external policy's command names this file, which cannot be read for its hash. {error.Message}"
            );
        }
    }

    // A path such as /dev/stderr leads to another file in each process.
    private static bool IsFile(string path) => File.Exists(path) && !path.StartsWith("/dev/", StringComparison.Ordinal);

    private static Stream Open(string path)
    {
        var named = new FileInfo(path);
        var target = named.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? named;

        // A pipe or a device has no length, and reading it might never end.
        if (target.Length == 0)
        {
            return Stream.Null;
        }

        return File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }
}
