using System.Runtime.InteropServices;

namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// Until this is disposed, the first Ctrl-C or SIGTERM cancels <see cref="Token"/>. A second ends the process at once,
/// and so does the end of a grace period, which runs on after disposal in case the way out is stuck.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TimeToSayWhy = TimeSpan.FromSeconds(1);

    // Never disposed: a signal handler may still be about to cancel it, and it has no timer to free.
    private readonly CancellationTokenSource _source = new();
    private readonly Terminal _terminal;
    private readonly PosixSignalRegistration _sigint;
    private readonly PosixSignalRegistration _sigterm;
    private volatile bool _outlivesCtrlC;

    public Interruption(Terminal terminal)
    {
        _terminal = terminal;
        _sigint = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        _sigterm = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => _source.Token;

    public bool IsRequested => _source.IsCancellationRequested;

    /// <summary>Lets the process go on after Ctrl-C has done its job. SIGTERM still ends it.</summary>
    public void OutliveCtrlC() => _outlivesCtrlC = true;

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
        if (isFirstSignal)
        {
            // A thread of its own, because the pool's may all be stuck.
            var signal = context.Signal;
            new Thread(() => ExitAfterGracePeriod(signal)) { IsBackground = true }.Start();
        }

        _source.Cancel();
    }

    private void ExitAfterGracePeriod(PosixSignal signal)
    {
        Thread.Sleep(GracePeriod);
        if (_outlivesCtrlC && signal == PosixSignal.SIGINT)
        {
            return;
        }

        // Writing blocks if the error stream is a full pipe.
        var saying = Task.Run(() => _terminal.Say("Interrupted. The work did not stop in time, and was abandoned."));
        Task.WaitAny([saying], TimeToSayWhy);
        Environment.Exit(ExitCode.Interrupted);
    }
}
