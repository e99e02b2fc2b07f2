using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Whole rounds between real actors.</summary>
public class MarketplaceTests : MarketKit
{
    private ActorSelection AllAgents => Sys.ActorSelection("/user/agents-*/*");

    [Fact]
    public async Task Each_agent_is_an_actor_and_nothing_carries_over_to_the_next_round()
    {
        const int AgentCount = 2500;
        using var market = new Marketplace(Sys);
        var jobs = Families.Draw("uniform", AgentCount, seed: 1);

        await market.PlayAsync(jobs, bidders: null, processors: 3, SolveStandard, CancellationToken.None);
        AllAgents.Tell(new Identify(0), TestActor);
        var actors = ReceiveN(AgentCount).Cast<ActorIdentity>().Select(identity => identity.Subject);
        var nextOutcome = await PlayThreeOrdersAsync(market);

        Assert.Equal(AgentCount, actors.Distinct().Count());
        Assert.Equal([34, 6, 16], nextOutcome.Settlements.Select(settlement => settlement.Completion));
    }

    [Fact]
    public async Task A_round_survives_the_crash_of_every_agent()
    {
        using var market = new Marketplace(Sys);
        Sys.EventStream.Subscribe(TestActor, typeof(Akka.Event.Error));

        var outcome = await market.PlayAsync(
            ThreeOrders,
            bidders: null,
            processors: 1,
            CrashAgentsAndSolve,
            CancellationToken.None
        );

        var crashedActors = ReceiveN(3).Cast<Akka.Event.Error>().Select(crash => crash.LogSource);
        Assert.Equal(3, crashedActors.Distinct().Count());
        Assert.Equal([18, 6, 10], outcome.Settlements.Select(settlement => settlement.Payment));
    }

    [Fact]
    public async Task A_policy_that_throws_fails_its_round_and_not_the_next()
    {
        using var market = new Marketplace(Sys);
        static Award Throw(Instance instance, CancellationToken cancellation) =>
            throw new InvalidOperationException("No idea.");

        var failure = await Assert.ThrowsAsync<RoundFailedException>(() =>
            market.PlayAsync(ThreeOrders, bidders: null, processors: 1, Throw, CancellationToken.None)
        );
        var nextOutcome = await PlayThreeOrdersAsync(market);

        Assert.Equal("The policy failed: No idea.", failure.Message);
        Assert.Equal(34, nextOutcome.Payoff);
    }

    private Award CrashAgentsAndSolve(Instance instance, CancellationToken cancellation)
    {
        var longerThanAnyJob = new Piece(0, 1, 0, 999);
        AllAgents.Tell(new Contract(Round: 1, longerThanAnyJob, new Charge(0)));
        return SolveStandard(instance, cancellation);
    }
}
