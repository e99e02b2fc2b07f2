using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Market.Actors;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Rounds that are disturbed while they are logged.</summary>
public class RoundLogTests
{
    // The opening, the schedule and the payoff, and a bid, a contract and a report for each of three agents.
    private const int LinesOfRound = 12;

    private static readonly Agent[] ThreeAgents = MarketKit.AgentsOf([new(52), new(12), new(26)]);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(LinesOfRound)]
    public async Task A_log_that_fails_ends_the_round_with_its_own_error(int firstFailingLine)
    {
        var lines = 0;
        void Write(string template, object[] values)
        {
            lines++;
            if (lines >= firstFailingLine)
            {
                throw new IOException("No space left.");
            }
        }

        var error = await Assert.ThrowsAsync<IOException>(() => PlayAsync(Write, CancellationToken.None));

        Assert.Equal("No space left.", error.Message);
        Assert.Equal(firstFailingLine, lines);
    }

    [Fact]
    public async Task A_round_under_a_rule_stops_at_the_next_message_when_it_is_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var lines = new List<string>();
        void Write(string template, object[] values)
        {
            lines.Add(template);
            if (template.Contains("submits", StringComparison.Ordinal))
            {
                cancellation.Cancel();
            }
        }

        await Assert.ThrowsAsync<OperationCanceledException>(() => PlayAsync(Write, cancellation.Token));

        Assert.Single(lines, line => line.Contains("submits", StringComparison.Ordinal));
        Assert.DoesNotContain(lines, line => line.Contains("has scheduled", StringComparison.Ordinal));
    }

    private static async Task PlayAsync(Action<string, object[]> write, CancellationToken cancellation)
    {
        var settings = BootstrapSetup.Create().WithConfig($"{Marketplace.Settings}\nakka.loglevel = off");
        using var system = ActorSystem.Create("test", settings.And(new RoundLog(write)));
        using var market = new Marketplace(system);
        var round = new Simulation(ThreeAgents, new Terms(), Policy.Standard).PlayAsync(market, cancellation);
        await round.WaitAsync(SubsimProcess.HangTimeout, CancellationToken.None);
    }
}
