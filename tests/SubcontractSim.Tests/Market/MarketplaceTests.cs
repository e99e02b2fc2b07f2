using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Whole rounds between real actors.</summary>
public class MarketplaceTests : MarketKit
{
    [Fact]
    public async Task Each_agent_is_an_actor_and_nothing_carries_over_to_the_next_round()
    {
        var market = new Marketplace(Sys);
        await market.PlayAsync(Families.Draw("uniform", 2500, seed: 1), 3, Standard);
        Sys.ActorSelection("/user/agents-*/*").Tell(new Identify(0), TestActor);

        Assert.Equal(
            2500,
            ReceiveN(2500).Cast<ActorIdentity>().Select(identity => identity.Subject).Distinct().Count()
        );
        Assert.Equal(
            [34, 6, 16],
            (await market.PlayAsync(ThreeOrders, 1, Standard)).Settlements.Select(one => one.Completion)
        );
    }

    [Fact]
    public async Task A_round_survives_the_crash_of_every_agent()
    {
        Sys.EventStream.Subscribe(TestActor, typeof(Akka.Event.Error));
        var outcome = await new Marketplace(Sys).PlayAsync(ThreeOrders, 1, instance =>
        {
            Sys.ActorSelection("/user/agents-*/*").Tell(new Contract(1, new Piece(0, 1, 0, 999)));
            return Standard(instance);
        });

        Assert.Equal(3, ReceiveN(3).Cast<Akka.Event.Error>().Select(crash => crash.LogSource).Distinct().Count());
        Assert.Equal([18, 6, 10], outcome.Settlements.Select(one => one.Payment));
    }

    [Fact]
    public async Task A_policy_that_throws_fails_its_round_and_not_the_next()
    {
        var market = new Marketplace(Sys);

        var failure = await Assert.ThrowsAsync<RoundFailedException>(() =>
            market.PlayAsync(ThreeOrders, 1, _ => throw new InvalidOperationException("No idea."))
        );

        Assert.Equal("The policy failed: No idea.", failure.Message);
        Assert.Equal(34, (await market.PlayAsync(ThreeOrders, 1, Standard)).Solution.Payoff);
    }
}
