using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SubcontractSim.External;

/// <summary>Ends a process with all that it started. Only Unix has groups, which also hold the orphans.</summary>
public static class ProcessGroup
{
    private const int SigKill = 9;

    // Sending this only asks whether there is a receiver.
    private const int NoSignal = 0;

    /// <summary>Makes this process the leader of a new group, which the terminal's Ctrl-C does not reach.</summary>
    public static void Lead()
    {
        if (!OperatingSystem.IsWindows())
        {
            // It fails only for a process that leads a group already.
            _ = StartSession();
        }
    }

    /// <summary>Kills a group's members, if it has any, and their descendants.</summary>
    public static void Kill(int leader)
    {
        if (OperatingSystem.IsWindows() || SendSignal(-leader, NoSignal) != 0)
        {
            return;
        }

        // The trees go first, because a child in another group can be found only while its parent lives.
        foreach (var process in Process.GetProcesses())
        {
            using (process)
            {
                if (process.Id != Environment.ProcessId && GroupOf(process.Id) == leader)
                {
                    KillTree(process);
                }
            }
        }

        _ = SendSignal(-leader, SigKill);
    }

    /// <summary>Kills a process and its living descendants, even those in other groups.</summary>
    public static void KillTree(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is AggregateException or Win32Exception)
        {
            // A descendant that runs as another user cannot be killed. The others have been.
        }
    }

    [DllImport("libc", EntryPoint = "setsid")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int StartSession();

    [DllImport("libc", EntryPoint = "getpgid")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int GroupOf(int process);

    [DllImport("libc", EntryPoint = "kill")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int SendSignal(int process, int signal);
}
