using SubcontractSim.Input;

namespace SubcontractSim.Reports;

/// <summary>
/// Writes files so that nothing is lost: each is replaced whole or not at all, and an input never is.
/// </summary>
public static class OutputFile
{
    private const int MostLinks = 40;

    /// <exception cref="IOException">The file cannot be written. The message names it.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        var target = Resolve(path);
        var partial = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetFileName(target)}.partial");
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16))
            {
                write(stream);
            }

            File.Move(partial, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{path}: The file cannot be written ({error.Message.TrimEnd('.')}). "
                    + "Check that the disk has room and that you may write there.",
                error
            );
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>Checks a command's outputs before it starts. Null stands for one that was not asked for.</summary>
    /// <exception cref="InputException">
    /// An output is a folder or a device, or leads to an input or another output.
    /// </exception>
    public static void Check(IEnumerable<string?> outputs, IEnumerable<string> inputs)
    {
        var inUse = inputs.ToList();
        foreach (var path in outputs.OfType<string>())
        {
            Check(path, inUse);
            inUse.Add(path);
        }
    }

    private static void Check(string path, List<string> filesInUse)
    {
        if (
            string.IsNullOrWhiteSpace(path)
            || Directory.Exists(path)
            || Path.EndsInDirectorySeparator(path)
            || Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal)
        )
        {
            throw new InputException(
                new Location(path),
                "This is not a file that can be replaced. Name an ordinary file."
            );
        }

        // Letter case is ignored, since many file systems ignore it.
        if (filesInUse.Any(used => Resolve(used).Equals(Resolve(path), StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(
                new Location(path),
                "This command also reads or writes that file, so it would be lost. Choose another name."
            );
        }
    }

    // The full path with every symbolic link followed, those of its folders too.
    private static string Resolve(string path, int linksLeft = MostLinks)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var parent = Resolve(folder, linksLeft);
        var file = new FileInfo(Path.Combine(parent, Path.GetFileName(full)));
        return linksLeft > 0 && file.LinkTarget is { } link
            ? Resolve(Path.Combine(parent, link), linksLeft - 1)
            : file.FullName;
    }
}
