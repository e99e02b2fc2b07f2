using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using SubcontractSim.External;

namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// A second process of this tool, which stands between it and an external policy's program. The program inherits its
/// streams. It kills the program when the tool has gone, which the tool cannot do itself after a SIGKILL.
/// </summary>
internal static class Supervisor
{
    /// <summary>The first argument of a supervisor. It is no command for users.</summary>
    public const string Verb = "(supervise)";

    // A shell gives this code for a program that it cannot run.
    private const int CannotStart = 126;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>The words that run a program under a supervisor.</summary>
    public static string[] Launch(string program, IEnumerable<string> arguments)
    {
        var tool = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        return [.. SecondProcess.Command(), Verb, tool, program, .. arguments];
    }

    /// <returns>The program's exit code.</returns>
    public static int Run(int tool, string program, string[] arguments)
    {
        SecondProcess.Detach();
        var start = new ProcessStartInfo(program, arguments);
        SupervisorVariables.RemoveFrom(start.Environment);
        try
        {
            using var child = Process.Start(start)!;
            while (IsAlive(tool))
            {
                // If the tool has ended too, the supervisor goes on to kill whatever the program started.
                if (child.WaitForExit(PollInterval) && IsAlive(tool))
                {
                    return child.ExitCode;
                }
            }

            ProcessGroup.KillTree(child);
            ProcessGroup.Kill(Environment.ProcessId);
            return ExitCode.Failed;
        }
        catch (Win32Exception error)
        {
            Console.Error.WriteLine($"{error.Message}. For a script, name its interpreter first.");
            return CannotStart;
        }
    }

    private static bool IsAlive(int tool)
    {
        if (!OperatingSystem.IsWindows())
        {
            // When the tool dies, the system gives this process another parent.
            return ParentId() == tool;
        }

        try
        {
            using var process = Process.GetProcessById(tool);
            return !process.HasExited;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "getppid")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int ParentId();
}
