using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;
using ILogger = Serilog.ILogger;

namespace SubcontractSim.Cli.Hosting;

/// <summary>The generic host, with its actor system and its log.</summary>
internal sealed class ActorHost : IAsyncDisposable
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(5);

    // Akka writes to standard output at its start and end, whatever its loggers are, and that belongs to the result.
    private static readonly string Settings = $$"""
        akka.stdout-loglevel = off
        akka.stdout-logger-class = "{{typeof(SilentLogger).AssemblyQualifiedName}}"
        akka.log-dead-letters = off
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
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>().AddSerilog(log, dispose: true).AddAkka("subsim", akka =>
        {
            akka.AddHocon(Settings, HoconAddMode.Prepend).ConfigureLoggers(loggers =>
            {
                loggers.LogLevel = logging.IsVerbose ? LogLevel.DebugLevel : LogLevel.InfoLevel;
                loggers.ClearLoggers();
                _ = logging.IsOn ? loggers.AddLoggerFactory() : loggers;
            });
            network?.Invoke(akka);
        });
        var host = builder.Build();
        await host.StartAsync();
        return new ActorHost(host, log, mustDrain: logging.IsOn || network is not null);
    }

    /// <summary>Stopping a million actors takes seconds, so it is awaited only if a log or a socket has something to send.</summary>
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

    private sealed class SilentLogger : MinimalLogger
    {
        protected override void Log(object message)
        {
        }
    }
}
