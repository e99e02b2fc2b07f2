using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;

namespace SubcontractSim.Cli.Resources;

/// <summary>
/// Ends the process with a message as soon as memory runs out on any thread. It acts before any catch block, where an
/// actor would restart or a lane would record a failed run. A study survives this as it survives a kill.
/// </summary>
internal sealed class OutOfMemoryExit
{
    private readonly Lock _exitLock = new();

    // Both are made in advance, because nothing can be allocated when they are needed.
    private readonly Stream _error = Console.OpenStandardError();
    private readonly byte[] _message;

    private OutOfMemoryExit(MemoryBudget budget)
    {
        var lineStart = Console.IsErrorRedirected ? "" : "\n";
        _message = Encoding.UTF8.GetBytes(
            $"{lineStart}error: Out of memory: this process may use {budget.Available}. Allow it more, or use fewer "
                + "agents. A study or a worker needs less with a lower --parallel, and a study keeps its stored runs.\n"
        );
    }

    public static void Install()
    {
        var exit = new OutOfMemoryExit(MemoryBudget.ForProcess());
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

    // Environment.Exit would run the actor system's shutdown, which needs memory.
    [DllImport("libc", EntryPoint = "_exit")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern void ExitAtOnce(int exitCode);

    private void ExitIfOutOfMemory(Exception error)
    {
        if (!IsCausedByMemory(error))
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
