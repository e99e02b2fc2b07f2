using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;
using SubcontractSim.Cluster;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Actors;
using ILogger = Serilog.ILogger;

namespace SubcontractSim.Cli.Hosting;

/// <summary>The generic host, with its actor system and its log.</summary>
internal sealed class ActorHost : IAsyncDisposable
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(5);

    internal static readonly string Settings = $$"""
        akka.loglevel = off
        akka.stdout-loglevel = off
        akka.log-dead-letters = off
        {{Marketplace.Settings}}
        akka.coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }
        """;

    private readonly IHost _host;
    private readonly bool _mustFlush;

    private ActorHost(IHost host, ILogger log, bool mustFlush)
    {
        _host = host;
        _mustFlush = mustFlush;
        Log = log;
        System = host.Services.GetRequiredService<ActorSystem>();
    }

    public ActorSystem System { get; }

    public ILogger Log { get; }

    /// <param name="network">Makes the system a cluster node. Without it no socket is opened.</param>
    public static async Task<ActorHost> StartAsync(Logging logging, Action<AkkaConfigurationBuilder>? network = null)
    {
        var log = logging.CreateLogger();

        // The default builder watches the working folder for settings, which takes seconds in a large one.
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        builder.Services.AddSerilog(log, dispose: true);
        builder.Services.AddAkka("subsim", akka => ConfigureAkka(akka, logging, log, network));
        var host = builder.Build();

        // The constructor creates the actor system. If the host did, it would print a failure as a stack trace.
        var actorHost = new ActorHost(host, log, mustFlush: logging.IsOn || network is not null);
        await host.StartAsync();
        return actorHost;
    }

    /// <summary>Starts a host that is a cluster node.</summary>
    /// <exception cref="InputException">The node's address cannot be used.</exception>
    public static async Task<ActorHost> StartNodeAsync(Node node, Logging logging)
    {
        try
        {
            return await StartAsync(logging, node.Configure);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw node.CannotListen(error);
        }
    }

    /// <summary>The actors' end is awaited only if a log or a socket has something to send.</summary>
    public async ValueTask DisposeAsync()
    {
        var stopped = System.Terminate();
        if (!_mustFlush)
        {
            return;
        }

        await Task.WhenAny(stopped, Task.Delay(StopTimeout));

        // Disposing of the host waits for the actor system, with no time limit.
        if (stopped.IsCompleted)
        {
            _host.Dispose();
        }
    }

    private static void ConfigureAkka(
        AkkaConfigurationBuilder akka,
        Logging logging,
        ILogger log,
        Action<AkkaConfigurationBuilder>? network
    )
    {
        akka.AddHocon(Settings, HoconAddMode.Prepend);
        if (logging.IsOn)
        {
            akka.ConfigureLoggers(loggers =>
            {
                loggers.ClearLoggers();
                loggers.AddLoggerFactory();
                loggers.LogLevel = LogLevel.InfoLevel;
            });
        }

        if (logging.IsVerbose)
        {
            akka.AddSetup(new RoundLog(log.Debug));
        }

        network?.Invoke(akka);
    }

    /// <summary>The command decides when the host ends, and handles Ctrl-C itself.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
