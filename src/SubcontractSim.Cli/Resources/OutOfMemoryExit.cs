using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;

namespace SubcontractSim.Cli.Resources;

/// <summary>
/// Ends the process with a message as soon as memory runs out on any thread. It acts before any catch block, where an
/// actor would restart or a slot would record a failed run. A study survives this as it survives a kill.
/// </summary>
internal sealed class OutOfMemoryExit
{
    private readonly Lock _exitLock = new();

    // Both are made in advance, because nothing can be allocated when they are needed.
    private readonly Stream _error = Console.OpenStandardError();
    private readonly byte[] _message;

    private OutOfMemoryExit(string problem)
    {
        var lineStart = Console.IsErrorRedirected ? "" : "\n";
        _message = Encoding.UTF8.GetBytes($"{lineStart}error: {problem}\n");
    }

    public static void Install()
    {
        var codeLimit = FileSizeLimit.DescribeTightLimitOnCode();
        var exit = new OutOfMemoryExit(Describe(MemoryBudget.ForProcess(), codeLimit));
        if (codeLimit is not null)
        {
            // With no room for code, the runtime often crashes before any handler can run.
            exit._error.Write(Encoding.UTF8.GetBytes($"warning: This command may crash. {codeLimit}\n"));
        }

        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => exit.ExitIfOutOfMemory(thrown.Exception);

        // The runtime skips the event above when it has no memory for the event's arguments.
        ExceptionHandling.SetUnhandledExceptionHandler(error =>
        {
            exit.ExitIfOutOfMemory(error);
            return false;
        });

        // The first write and the first native call allocate, so they are prepared here.
        exit._error.Write([]);
        if (!OperatingSystem.IsWindows())
        {
            Marshal.Prelink(((Action<int>)ExitAtOnce).Method);
        }
    }

    /// <summary>The runtime throws the same exception when it has no room for compiled code.</summary>
    internal static string Describe(MemoryBudget budget, string? codeLimit)
    {
        if (codeLimit is not null)
        {
            return $"Out of room, most likely for compiled code. {codeLimit}";
        }

        return $"Out of memory: this process may use {budget.Available}. Allow it more, or use fewer agents. "
            + "A study or a worker needs less with a lower --parallel, and a study keeps its stored runs.";
    }

    // Environment.Exit would run the actor system's shutdown, which needs memory.
    [DllImport("libc", EntryPoint = "_exit")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern void ExitAtOnce(int exitCode);

    private void ExitIfOutOfMemory(Exception error)
    {
        // Exiting may itself run out of memory, and that must not start a second exit.
        if (!IsCausedByMemory(error) || _exitLock.IsHeldByCurrentThread)
        {
            return;
        }

        // Other threads that run out wait here, so the message is written once.
        lock (_exitLock)
        {
            try
            {
                _error.Write(_message);
            }
            finally
            {
                Exit();
            }
        }
    }

    private static bool IsCausedByMemory(Exception? error) =>
        error is OutOfMemoryException || (error is not null && IsCausedByMemory(error.InnerException));

    private static void Exit()
    {
        if (OperatingSystem.IsWindows())
        {
            Environment.Exit(ExitCode.Failed);
        }

        ExitAtOnce(ExitCode.Failed);
    }
}
