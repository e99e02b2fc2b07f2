using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SubcontractSim.External;

/// <summary>
/// Kills a process and everything that it started. On Unix, the process group also reaches descendants whose parents
/// have exited. Windows has no such groups.
/// </summary>
public static class ProcessGroup
{
    private const int SigKill = 9;

    // Signal 0 delivers nothing. Sending it only tests whether the target exists.
    private const int NoSignal = 0;

    /// <summary>Makes this process the leader of a new group, which the terminal's Ctrl-C does not reach.</summary>
    public static void Lead()
    {
        if (!OperatingSystem.IsWindows())
        {
            // The call fails only if this process already leads a group, so the result can be ignored.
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

        // Kill each member's process tree before the group. A child that has moved to another group can be found only
        // while its parent is alive.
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
            // A descendant that runs as another user cannot be killed. All the other descendants have been killed.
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
