using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SubcontractSim.Studies.Storage.Folders;

/// <summary>A process that claims a folder. Its file's name says who it is, so a claim is never half written.</summary>
/// <param name="PidNamespace">Tells apart containers that share a host name. 0 outside Linux.</param>
/// <param name="StartTicks">Tells apart processes that had the same id. 0 outside Linux.</param>
internal sealed partial record FolderOwner(string Host, string PidNamespace, int ProcessId, string StartTicks)
{
    private const string Unknown = "0";

    // Positions in /proc/PID/stat, counted from the field after the program's name.
    private const int StateField = 0;
    private const int StartTicksField = 19;

    public static FolderOwner Current { get; } =
        new(
            Uri.EscapeDataString(Environment.MachineName),
            ReadPidNamespace(),
            Environment.ProcessId,
            ReadStatus(Environment.ProcessId)?[StartTicksField] ?? Unknown
        );

    /// <summary>Whether this process can look the owner up by its id.</summary>
    public bool IsVisible => Host == Current.Host && PidNamespace == Current.PidNamespace;

    /// <summary>Gives null for a file that is not a claim.</summary>
    public static FolderOwner? FromFileName(string name)
    {
        var match = FileName().Match(name);
        if (!match.Success || !int.TryParse(match.Groups["id"].ValueSpan, out var id))
        {
            return null;
        }

        return new FolderOwner(
            match.Groups["host"].Value,
            match.Groups["space"].Value,
            id,
            match.Groups["start"].Value
        );
    }

    public string NewFileName() => $".subsim.{Host}.{PidNamespace}.{ProcessId}.{StartTicks}.{Guid.NewGuid():N}.lock";

    /// <summary>Has meaning only if <see cref="IsVisible"/>.</summary>
    public bool IsRunning()
    {
        if (ReadStatus(ProcessId) is { } status)
        {
            var isZombie = status[StateField] == "Z";
            return !isZombie && status[StartTicksField] == StartTicks;
        }

        try
        {
            using var process = Process.GetProcessById(ProcessId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static string ReadPidNamespace()
    {
        var link = OperatingSystem.IsLinux() ? new FileInfo("/proc/self/ns/pid").LinkTarget : null;
        return link is null ? Unknown : string.Concat(link.Where(char.IsAsciiDigit));
    }

    private static string[]? ReadStatus(int processId)
    {
        try
        {
            var text = File.ReadAllText($"/proc/{processId}/stat");
            var fields = text[(text.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return fields.Length > StartTicksField ? fields : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^\.subsim\.(?<host>[\w.%~-]*)\.(?<space>\d+)\.(?<id>\d+)\.(?<start>\d+)\.[0-9a-f]+\.lock$")]
    private static partial Regex FileName();
}
