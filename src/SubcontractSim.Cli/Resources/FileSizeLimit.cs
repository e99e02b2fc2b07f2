using System.Runtime.InteropServices;
using SubcontractSim.Input;

namespace SubcontractSim.Cli.Resources;

/// <summary>The limit that <c>ulimit -f</c> or a batch scheduler sets on the size of each file.</summary>
internal static class FileSizeLimit
{
    // These have the same values on Linux and macOS.
    private const int SIGXFSZ = 25;
    private const int SIG_IGN = 1;
    private const int RLIMIT_FSIZE = 1;

    /// <summary>Makes a write beyond the limit fail. By default its signal ends the process without a word.</summary>
    public static void IgnoreSignal()
    {
        if (!OperatingSystem.IsWindows())
        {
            SetSignalHandler(SIGXFSZ, SIG_IGN);
        }
    }

    /// <summary>Adds the limit, if there is one, to the message about a write that failed.</summary>
    public static string AppendTo(string message)
    {
        if (OperatingSystem.IsWindows())
        {
            return message;
        }

        var softAndHard = new nint[2];
        var isKnown = GetLimits(RLIMIT_FSIZE, softAndHard) == 0;
        var bytes = softAndHard[0];

        // "Unlimited" is -1 on Linux, and the largest value on macOS.
        if (!isKnown || bytes < 0 || bytes == nint.MaxValue)
        {
            return message;
        }

        return $"{message} This process has a file-size limit of {Wording.Count(bytes, "byte")}: "
            + "raise it with 'ulimit -f' if the file needs more.";
    }

    [DllImport("libc", EntryPoint = "signal")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint SetSignalHandler(int signal, nint handler);

    [DllImport("libc", EntryPoint = "getrlimit")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int GetLimits(int resource, [Out] nint[] softAndHard);
}
