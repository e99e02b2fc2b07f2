using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Live;

/// <summary>
/// Serves the live page on loopback. Kestrel runs without a web host, so no settings file or environment variable can
/// add an address.
/// </summary>
public sealed class LiveServer : IAsyncDisposable
{
    private const int MaxConnections = 200;

    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(1);

    private readonly KestrelServer _kestrel;
    private readonly CancellationTokenSource _stopping = new();
    private readonly Gate _gate = new();

    private LiveServer(int port)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = LiveLimits.BodyBytes;
        options.Limits.MaxConcurrentConnections = MaxConnections;
        options.Listen(IPAddress.Loopback, port, listener => listener.Protocols = HttpProtocols.Http1);
        var logs = NullLoggerFactory.Instance;
        var transport = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), logs);
        _kestrel = new KestrelServer(Options.Create(options), transport, logs);
    }

    /// <summary>The page's address, with its token.</summary>
    public string Address => $"{_kestrel.Features.Get<IServerAddressesFeature>()!.Addresses.Single()}/{_gate.Token}/";

    /// <param name="port">The port to listen on, or 0 for any free port.</param>
    /// <param name="showFault">Called with any unexpected exception from a request.</param>
    /// <exception cref="IOException">The port is in use.</exception>
    /// <exception cref="SocketException">The port is not allowed.</exception>
    public static async Task<LiveServer> StartAsync(
        LiveSource source,
        ActorSystem system,
        int port,
        Action<Exception> showFault
    )
    {
        PoolThreads.Reserve(LiveLimits.RequestsAtWork);
        var server = new LiveServer(port);
        var market = new LiveMarket(source, system, LiveLimits.Time);
        var work = new TabWork(LiveLimits.RequestsAtWork);
        var endpoints = new Endpoints(server._gate, market, work, showFault, server._stopping.Token);
        try
        {
            await server._kestrel.StartAsync(endpoints, CancellationToken.None);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        using var timeout = new CancellationTokenSource(StopTimeout);
        await _kestrel.StopAsync(timeout.Token);
        _kestrel.Dispose();
        _stopping.Dispose();
    }
}
