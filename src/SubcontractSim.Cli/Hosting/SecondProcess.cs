using System.Reflection;
using System.Runtime.InteropServices;
using SubcontractSim.External;

namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// Other programs are started by a second process of this tool. On Unix a child inherits its parent's process group and
/// ignored signals, and .NET can change those only for the process that it runs in.
/// </summary>
internal static class SecondProcess
{
    // These have the same values on Linux and macOS.
    private const int SIGPIPE = 13;
    private const int SIGXFSZ = 25;
    private const int SIG_DFL = 0;

    /// <summary>The words that start this tool.</summary>
    public static string[] Command()
    {
        var assembly = typeof(SecondProcess).Assembly;
        var process = Environment.ProcessPath!;
        if (Path.GetFileNameWithoutExtension(process) == "dotnet")
        {
            return [process, assembly.Location];
        }

        return Assembly.GetEntryAssembly() == assembly ? [process] : ["dotnet", assembly.Location];
    }

    /// <summary>Leaves the tool's process group, and restores the signals that .NET and the tool ignore.</summary>
    public static void Detach()
    {
        ProcessGroup.Lead();
        if (!OperatingSystem.IsWindows())
        {
            SetSignalHandler(SIGPIPE, SIG_DFL);
            SetSignalHandler(SIGXFSZ, SIG_DFL);
        }
    }

    [DllImport("libc", EntryPoint = "signal")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint SetSignalHandler(int signal, nint handler);
}
