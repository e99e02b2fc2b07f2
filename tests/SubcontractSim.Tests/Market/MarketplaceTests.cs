using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Market.Actors;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Whole rounds between real actors.</summary>
public class MarketplaceTests : MarketKit
{
    private ActorSelection AllAgents => Sys.ActorSelection("/user/agents-*/*");

    [Theory]
    [InlineData(2_500, 2_500)]
    [InlineData(10_000, 10_000)]
    [InlineData(10_001, 5_001)]
    [InlineData(30_000, 10_000)]
    public async Task Each_agent_has_its_own_actor_up_to_a_limit_and_nothing_carries_over(int agents, int actors)
    {
        using var market = new Marketplace(Sys);
        var jobs = Families.Draw("uniform", agents, seed: 1);

        var simulation = new Simulation(AgentsOf(jobs), new Terms { Processors = 3 }, Policy.Standard);
        await simulation.PlayAsync(market, CancellationToken.None);
        Sys.ActorSelection("/user/agents-*").Tell(new Identify(0), TestActor);
        var group = (ActorRefWithCell)ExpectMsg<ActorIdentity>().Subject;
        var nextOutcome = await PlayThreeOrdersAsync(market);

        Assert.Equal(actors, group.Children.Count());
        Assert.Equal([34, 6, 16], nextOutcome.Accounts.Select(account => account.Completion));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Agents_that_share_actors_keep_their_own_jobs_and_bids_through_crashes(bool decidesByRule)
    {
        const int Agents = 25_001;
        using var market = new Marketplace(Sys);
        var jobs = Families.Draw("uniform", Agents, seed: 2);
        var bidders = Enumerable.Range(0, Agents).Select(agent => new NumberedBidder(agent)).ToArray();
        var agents = AgentsOf(jobs).Select((agent, index) => agent with { GivenBidding = bidders[index] });
        var policy = new ScriptedPolicy(_ => { }) { ActsAsRule = decidesByRule };

        // A bidder hears what a refusal earned it only in a run of several rounds.
        var simulation = new Simulation([.. agents], new Terms { Processors = 50, Rounds = 2 }, policy);

        var outcome = await simulation.PlayAsync(market, CancellationToken.None);

        var bids = jobs.Select((job, agent) => new Job(job.Duration, agent));
        var pieces = Policy.Standard.Solve(new Instance(bids, processors: 50)).Schedule.Pieces;
        var speedups = pieces.ToDictionary(piece => piece.Job, piece => piece.Speedup);
        foreach (var (agent, account) in outcome.Accounts.Index())
        {
            var speedup = speedups.GetValueOrDefault(agent);
            Assert.Equal(agent, account.Bid);
            Assert.Equal(jobs[agent].Duration - speedup, account.Completion);
            Assert.Equal((jobs[agent].Weight * speedup) - (agent * speedup), bidders[agent].Surplus);
        }
    }

    [Fact]
    public async Task A_round_survives_the_crash_of_every_agent()
    {
        using var market = new Marketplace(Sys);
        Sys.EventStream.Subscribe(TestActor, typeof(Akka.Event.Error));

        var outcome = await PlayThreeOrdersAsync(
            market,
            new ScriptedPolicy(_ => CrashAgents()),
            CancellationToken.None
        );

        var crashedActors = ReceiveN(3).Cast<Akka.Event.Error>().Select(crash => crash.LogSource);
        Assert.Equal(3, crashedActors.Distinct().Count());
        Assert.Equal([18, 6, 10], outcome.Accounts.Select(account => account.Payment));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_policy_that_throws_fails_its_round_and_not_the_next(bool decidesByRule)
    {
        using var market = new Marketplace(Sys);
        var policy = new ScriptedPolicy(_ => throw new InvalidOperationException("No idea."))
        {
            ActsAsRule = decidesByRule,
        };

        var failure = await Assert.ThrowsAsync<RoundFailedException>(() =>
            PlayThreeOrdersAsync(market, policy, CancellationToken.None)
        );
        var nextOutcome = await PlayThreeOrdersAsync(market);

        Assert.Equal("The policy failed: No idea.", failure.Message);
        Assert.Equal(34, nextOutcome.Payoff);
    }

    private void CrashAgents()
    {
        var longerThanAnyJob = new Piece(0, 1, 0, 999);
        AllAgents.Tell(new Contract(Round: 1, Agent: 0, [longerThanAnyJob], new Charge(0)));
    }

    /// <summary>Bids its agent's number. One in a thousand crashes its actor once, on hearing its surplus.</summary>
    private sealed record NumberedBidder(int Number) : BiddingStrategy, IBidder
    {
        private bool _willCrash = Number % 1000 == 1;

        public double? Surplus { get; private set; }

        public override IBidder CreateBidder(int rounds) => this;

        public double Bid(long round, double weight) => Number;

        public void Observe(long round, double surplus)
        {
            if (_willCrash)
            {
                _willCrash = false;
                throw new InvalidOperationException("A crash.");
            }

            Surplus = surplus;
        }
    }
}
