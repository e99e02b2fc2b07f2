using SubcontractSim.Cli;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Market;
using SubcontractSim.Market.Clock;
using SubcontractSim.Reports.Steps;
using SubcontractSim.Studies;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Reports;

/// <summary>A scenario's first draw under its own policy, with the events that the live page would be given.</summary>
internal sealed record PlayedRun(Run Run, List<MarketEvent> Events)
{
    public LiveSteps Steps => new(Run, rounds: [], Events);

    public static async Task<PlayedRun> PlayAsync(string yaml, bool isWatched = true)
    {
        var scenario = PipedInput.Open(yaml).ReadScenario();
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null);
        await using var host = await ActorHost.StartAsync(new Logging(terminal, IsVerbose: false, File: null));
        using var market = new Marketplace(host.System);
        var events = new List<MarketEvent>();
        var draw = new Draw(scenario, replication: 1) { EventHappened = isWatched ? events.Add : null };
        return new PlayedRun(await draw.PlayAsync(market, scenario.Policy, CancellationToken.None), events);
    }
}
