namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// Starts a local host early, so that it boots while the input is read. That hides a third of a second.
/// </summary>
internal sealed class HostStarter : IAsyncDisposable
{
    private readonly Lazy<Task<ActorHost>> _host;

    /// <param name="start">Starts the host.</param>
    /// <param name="early">
    /// False if starting has effects, such as a log file or a socket, that must wait for valid input.
    /// </param>
    public HostStarter(Func<Task<ActorHost>> start, bool early)
    {
        _host = new(() => Task.Run(start));
        _ = early ? _host.Value : null;
    }

    public Task<ActorHost> Started => _host.Value;

    /// <summary>An input error need not wait for a host that is still booting.</summary>
    public ValueTask DisposeAsync() =>
        _host is { IsValueCreated: true, Value.IsCompletedSuccessfully: true }
            ? _host.Value.Result.DisposeAsync()
            : default;
}
