using System.Runtime.InteropServices;

namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// Until this is disposed, the first Ctrl-C or SIGTERM cancels <see cref="Token"/>. A second ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // Never disposed: a signal handler may still be about to cancel it, and it has no timer to free.
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _sigint;
    private readonly PosixSignalRegistration _sigterm;

    public Interruption()
    {
        _sigint = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        _sigterm = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => _source.Token;

    public bool IsRequested => _source.IsCancellationRequested;

    public void Dispose()
    {
        _sigint.Dispose();
        _sigterm.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        // Setting Cancel suppresses the signal's default action, which is to end the process.
        var isFirstSignal = !IsRequested;
        context.Cancel = isFirstSignal;
        _source.Cancel();
    }
}
