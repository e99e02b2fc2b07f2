namespace SubcontractSim.Cli.Flags;

/// <summary>Finds a program as a shell does. .NET would look in the working folder before PATH.</summary>
internal static class ProgramPath
{
    private const UnixFileMode AnyExecute =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <returns>The full path, or null if there is no such executable file.</returns>
    public static string? Find(string program)
    {
        var hasFolder = Path.GetFileName(program) != program;
        var searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = hasFolder ? [""] : searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] names = OperatingSystem.IsWindows() ? [$"{program}.exe", program] : [program];
        var candidates = folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name)));
        return candidates.Where(IsExecutable).Select(Path.GetFullPath).FirstOrDefault();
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
