using System.Text;
using SubcontractSim.Input;

namespace SubcontractSim.Reports;

/// <summary>
/// Writes files so that nothing is lost: each is replaced whole or not at all, and an input never is.
/// </summary>
public static class OutputFile
{
    private const int BufferSize = 1 << 16;

    // Ends the search in a loop of symbolic links.
    private const int MaxLinks = 40;

    /// <exception cref="IOException">The file cannot be written. The message names it.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        var target = ResolveLinks(path);
        var folder = Path.GetDirectoryName(target)!;
        var partial = Path.Combine(folder, $".{Path.GetFileName(target)}.partial");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, BufferSize))
            {
                KeepMode(target, stream);
                write(stream);
            }

            File.Move(partial, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var advice = HeldFiles.OnThisSystem.IsHeld(target)
                ? HeldFiles.Advice
                : "Check that the disk has room and that you may write there.";
            throw new IOException(
                $"{path}: The file cannot be written ({error.Message.TrimEnd('.')}). {advice}",
                error
            );
        }
        catch (Exception error) when (FileTooLarge.IsCauseOf(error))
        {
            throw new IOException($"{path}: The file cannot be written (it is too large).", error);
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
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Checks a command's outputs before it starts. Null stands for one that was not asked for.</summary>
    /// <exception cref="InputException">
    /// An output is a folder or a device, or leads to an input or another output.
    /// </exception>
    public static void Check(IEnumerable<string?> outputs, IEnumerable<string> inputs)
    {
        var inUse = inputs.ToList();
        foreach (var path in outputs.OfType<string>())
        {
            CheckOutput(path, inUse);
            inUse.Add(path);
        }
    }

    /// <summary>Whether two paths lead to one file. Letter case is ignored, as many file systems ignore it.</summary>
    public static bool IsSameFile(string first, string second) =>
        ResolveLinks(first).Equals(ResolveLinks(second), StringComparison.OrdinalIgnoreCase);

    /// <summary>A file that only its owner could read stays so when it is replaced.</summary>
    private static void KeepMode(string target, FileStream replacement)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(target))
        {
            return;
        }

        // A file system without modes gives all files the same one, and refuses to set it.
        var mode = File.GetUnixFileMode(target);
        if (mode != File.GetUnixFileMode(replacement.SafeFileHandle))
        {
            File.SetUnixFileMode(replacement.SafeFileHandle, mode);
        }
    }

    private static void CheckOutput(string path, List<string> filesInUse)
    {
        if (!CanBeOrdinaryFile(path))
        {
            throw new InputException(
                new Location(path),
                "This is not a file that can be replaced. Name an ordinary file."
            );
        }

        if (filesInUse.Any(used => IsSameFile(used, path)))
        {
            throw new InputException(
                new Location(path),
                "This command also reads or writes that file, so it would be lost. Choose another name."
            );
        }
    }

    private static bool CanBeOrdinaryFile(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            return false;
        }

        var isFolder = Directory.Exists(path) || Path.EndsInDirectorySeparator(path);
        return !isFolder && !SpecialFile.HasSpecialName(path) && !SpecialFile.IsSpecial(ResolveLinks(path));
    }

    // The full path with every symbolic link followed, those of its folders too.
    private static string ResolveLinks(string path, int linksLeft = MaxLinks)
    {
        var fullPath = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(fullPath);
        if (folder is null)
        {
            return fullPath;
        }

        var resolvedFolder = ResolveLinks(folder, linksLeft);
        var file = new FileInfo(Path.Combine(resolvedFolder, Path.GetFileName(fullPath)));
        if (linksLeft > 0 && file.LinkTarget is { } linkTarget)
        {
            return ResolveLinks(Path.Combine(resolvedFolder, linkTarget), linksLeft - 1);
        }

        return file.FullName;
    }
}
