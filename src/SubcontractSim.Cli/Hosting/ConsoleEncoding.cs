using System.Runtime.InteropServices;
using System.Text;

namespace SubcontractSim.Cli.Hosting;

/// <summary>A Windows console's code page outlives the process that sets it, so the old one is put back.</summary>
internal static class ConsoleEncoding
{
    // Keeps the signal registrations alive, since the garbage collector would otherwise end them.
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static void UseUntilExit(Encoding encoding)
    {
        var before = Console.OutputEncoding;
        Console.OutputEncoding = encoding;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, RestoreIfFatal));
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, RestoreIfFatal));

        // A signal that ends the process raises no ProcessExit. The handler that was registered first runs last.
        void RestoreIfFatal(PosixSignalContext signal)
        {
            if (!signal.Cancel)
            {
                Console.OutputEncoding = before;
            }
        }
    }
}
