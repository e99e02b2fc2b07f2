namespace SubcontractSim.Cli.Flags;

/// <summary>Finds a program as a shell does. .NET would look in the working folder before PATH.</summary>
internal static class ProgramPath
{
    private const UnixFileMode AnyExecute =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    // PATHEXT may also list scripts, such as .py, which Windows cannot start without their interpreter.
    private static readonly string[] StartableExtensions = [".com", ".exe", ".bat", ".cmd"];

    /// <returns>The path, which may be relative, or null if there is no such executable file.</returns>
    public static string? Find(string program)
    {
        var searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        var candidates = OperatingSystem.IsWindows()
            ? CandidatesOnWindows(program, searchPath, Environment.GetEnvironmentVariable("PATHEXT"))
            : CandidatesOnUnix(program, searchPath);
        return candidates.FirstOrDefault(IsExecutable);
    }

    /// <summary>The paths to try, in order.</summary>
    public static IEnumerable<string> CandidatesOnWindows(string program, string searchPath, string? pathExt)
    {
        var listed = pathExt?.ToLowerInvariant().Split(';', StringSplitOptions.TrimEntries) ?? StartableExtensions;
        var isWholeName = StartableExtensions.Contains(Path.GetExtension(program), StringComparer.OrdinalIgnoreCase);
        var endings = isWholeName ? [""] : listed.Intersect(StartableExtensions);
        var names = endings.Select(ending => program + ending);
        if (program.AsSpan().ContainsAny(@"\/:"))
        {
            return names;
        }

        var folders = searchPath.Replace("\"", "").Split(';', StringSplitOptions.RemoveEmptyEntries);
        return folders.SelectMany(folder => names.Select(name => $@"{folder.TrimEnd('\\')}\{name}"));
    }

    private static IEnumerable<string> CandidatesOnUnix(string program, string searchPath)
    {
        if (program.Contains('/'))
        {
            return [program];
        }

        var folders = searchPath.Split(':', StringSplitOptions.RemoveEmptyEntries);
        return folders.Select(folder => Path.Combine(folder, program));
    }

    private static bool IsExecutable(string path)
    {
        try
        {
            return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & AnyExecute) != 0);
        }
        catch (IOException)
        {
            // A link to nothing exists, and has no mode.
            return false;
        }
    }
}
