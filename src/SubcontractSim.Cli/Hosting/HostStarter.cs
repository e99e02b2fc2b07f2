namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// Starts a host once, either in the background or when it is first needed. Starting it while the input is read saves
/// a third of a second.
/// </summary>
internal sealed class HostStarter : IAsyncDisposable
{
    private readonly Func<Task<ActorHost>> _start;
    private Task<ActorHost>? _host;

    /// <param name="start">Starts the host.</param>
    /// <param name="startNow">
    /// False if starting has effects, such as a log file or a socket, that must wait for valid input.
    /// </param>
    public HostStarter(Func<Task<ActorHost>> start, bool startNow)
    {
        _start = start;
        if (startNow)
        {
            _host = Task.Run(start);
        }
    }

    /// <summary>Starts the host unless that has begun, and completes when it is running.</summary>
    public Task<ActorHost> GetHostAsync()
    {
        _host ??= Task.Run(_start);
        return _host;
    }

    /// <summary>
    /// Starts the host if its start was put off. Such a host opens a log file or a socket, which may fail.
    /// </summary>
    public Task StartIfPutOffAsync() => _host is null ? GetHostAsync() : Task.CompletedTask;

    /// <summary>Stops a running host. One that is still starting is left, so that an error is shown at once.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_host is { IsCompletedSuccessfully: true })
        {
            var host = await _host;
            await host.DisposeAsync();
        }
    }
}
