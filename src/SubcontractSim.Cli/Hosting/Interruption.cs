using System.Runtime.InteropServices;

namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// While this lives, the first Ctrl-C or SIGTERM asks the work to wind up. A second ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() => _registrations = [Catch(PosixSignal.SIGINT), Catch(PosixSignal.SIGTERM)];

    public CancellationToken Token => _source.Token;

    public bool HasCome => _source.IsCancellationRequested;

    // The source has no timer to free, and a signal may be on its way to it.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private PosixSignalRegistration Catch(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !HasCome;
            _source.Cancel();
        });
}
