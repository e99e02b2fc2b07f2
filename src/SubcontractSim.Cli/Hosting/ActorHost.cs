using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;
using SubcontractSim.Market;
using ILogger = Serilog.ILogger;

namespace SubcontractSim.Cli.Hosting;

/// <summary>The generic host, with its actor system and its log.</summary>
internal sealed class ActorHost : IAsyncDisposable
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(5);

    private static readonly string Settings = $$"""
        akka.loglevel = off
        akka.stdout-loglevel = off
        akka.log-dead-letters = off
        {{Marketplace.Settings}}
        akka.coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }
        """;

    private readonly IHost _host;
    private readonly bool _mustDrain;

    private ActorHost(IHost host, ILogger log, bool mustDrain)
    {
        (_host, Log, _mustDrain) = (host, log, mustDrain);
        System = host.Services.GetRequiredService<ActorSystem>();
    }

    public ActorSystem System { get; }

    public ILogger Log { get; }

    /// <param name="network">Makes the system a cluster node. Without it no socket is opened.</param>
    public static async Task<ActorHost> StartAsync(Logging logging, Action<AkkaConfigurationBuilder>? network = null)
    {
        var log = logging.CreateLogger();

        // The default builder watches the working folder for settings, which takes seconds in a large one.
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder
            .Services.AddSingleton<IHostLifetime, CommandLifetime>()
            .AddSerilog(log, dispose: true)
            .AddAkka("subsim", akka =>
            {
                akka.AddHocon(Settings, HoconAddMode.Prepend);
                if (logging.IsOn)
                {
                    akka.ConfigureLoggers(loggers =>
                        loggers.ClearLoggers().AddLoggerFactory().LogLevel = logging.IsVerbose
                            ? LogLevel.DebugLevel
                            : LogLevel.InfoLevel
                    );
                }

                network?.Invoke(akka);
            });

        // The system is made before the host starts, since the host would print a failure to make it as a stack trace.
        var made = new ActorHost(builder.Build(), log, mustDrain: logging.IsOn || network is not null);
        await made._host.StartAsync();
        return made;
    }

    /// <summary>
    /// Stopping a million actors takes seconds, so it is awaited only if a log or a socket has something to send.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        var stopped = System.Terminate();
        if (_mustDrain)
        {
            await Task.WhenAny(stopped, Task.Delay(TimeToStop));
            _host.Dispose();
        }
    }

    /// <summary>The command decides when the host ends, and handles Ctrl-C itself.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
