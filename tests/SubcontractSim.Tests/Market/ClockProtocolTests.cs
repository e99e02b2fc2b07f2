using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Who knows what on the clock, and when.</summary>
public class ClockProtocolTests : ClockKit
{
    [Fact]
    public async Task A_dispatcher_sees_the_time_the_orders_in_hand_and_what_is_running()
    {
        var seen = new List<string>();
        var policy = new DispatchRule("watch", "", floor => new Watcher(floor, seen));

        await PlayAsync(ByHand, new Terms(), policy);

        // A runs from 0 to 20. B finishes by itself at 16, and C at 20.
        string[] expected = ["0: 40, idle", "4: 32 12, agent 0", "10: 20 6 10, agent 0", "20: , idle"];
        Assert.Equal(expected, seen);
    }

    [Fact]
    public async Task An_agent_bids_when_it_arrives_and_learns_its_surplus_when_it_is_finished()
    {
        var story = new List<string>();
        var simulation = ToSimulation(ByHand, new Terms(), Policy.HeaviestFirst);
        simulation.Agents[2] = simulation.Agents[2] with { GivenBidding = new Diarist(story) };

        await PlayAsync(simulation with { EventHappened = Tell });

        // The submission at 10 follows the bid, and the account follows the two events at 15.
        string[] expected = ["0", "0", "4", "4", "4", "10", "bid", "10", "10", "15", "15", "surplus", "25.5"];
        Assert.Equal(expected, story);

        void Tell(MarketEvent happening)
        {
            if (happening.Kind != EventKind.Reason)
            {
                story.Add($"{happening.Time}");
            }
        }
    }

    [Fact]
    public async Task The_clock_gives_orders_that_arrive_together_what_a_batch_gives()
    {
        var random = new Random(3);
        for (var market = 0; market < 40; market++)
        {
            Order[] orders = [.. Families.Draw("uniform", 7, market).Select(job => At(5, job.Duration, job.Weight))];
            var terms = RandomTerms(random) with { Interrupts = true, Pricing = new PayAsBid(Reserve: 0.5) };
            foreach (var policy in Policy.All)
            {
                var batch = await PlayAsync(orders, terms, policy);

                // A late order that is turned away puts the same market on the clock.
                var clock = await PlayAsync([.. orders, At(999, 1, 0)], terms, policy);

                AssertSpeedups(batch.Accounts.Select(account => account.Speedup), clock, (market, policy));
                Near.Equal(batch.Profit, clock.Profit);
                Near.Equal(batch.Certificate.UpperBound, clock.Certificate.UpperBound);
            }
        }
    }

    [Fact]
    public async Task A_pricing_rule_charges_alike_in_a_batch_and_on_the_clock()
    {
        var terms = new Terms { Pricing = new FlatFee() };

        var batch = await PlayAsync([At(0, 40, 1), At(0, 12, 3)], terms, Policy.HeaviestFirst);
        var clock = await PlayAsync(ByHand, terms, Policy.HeaviestFirst);

        Assert.Equal([2, 2], batch.Accounts.Select(account => account.Payment));
        Assert.Equal([2, 2, 2], clock.Accounts.Select(account => account.Payment));
    }

    [Fact]
    public async Task An_agent_that_crashes_on_the_clock_goes_on_where_it_was()
    {
        var simulation = ToSimulation(ByHand, new Terms(), Policy.HeaviestFirst);
        simulation.Agents[0] = simulation.Agents[0] with { GivenBidding = new Stumbler() };

        var outcome = await PlayAsync(simulation);

        Assert.Equal([14.5, 6, 5], outcome.Accounts.Select(account => account.Speedup));
    }

    [Fact]
    public async Task Akkas_own_threads_give_the_same_pieces()
    {
        var settings = string.Join('\n', Marketplace.Settings.Split('\n').Where(line => !line.Contains(".executor")));
        using var system = Akka.Actor.ActorSystem.Create("pooled", $"{settings}\nakka.loglevel = off");
        using var market = new Marketplace(system);
        var simulation = ToSimulation(RandomOrders(new Random(4), 300), new Terms { Processors = 3 }, Policy.Standard);

        var pooled = await simulation.PlayAsync(market, CancellationToken.None);

        Assert.Equal((await PlayAsync(simulation)).Pieces, pooled.Pieces);
    }

    private sealed class Watcher(ShopFloor floor, List<string> seen) : Dispatcher
    {
        public override void Admit(OrderInHand order) { }

        public override void Decide()
        {
            var left = string.Join(' ', floor.InHand.ToArray().Select(floor.WorkLeft));
            var activity = floor.Running[0] is { } running ? $"agent {running.Agent}" : "idle";
            seen.Add($"{floor.Now.Time}: {left}, {activity}");
            if (floor.Now.Time == 0)
            {
                floor.Start(floor.InHand[0], processor: 0);
            }
        }
    }

    private sealed record Diarist(List<string> Story) : BiddingStrategy, IBidder
    {
        public override IBidder CreateBidder(int rounds) => this;

        public double Bid(long round, double weight)
        {
            Story.Add("bid");
            return weight;
        }

        public void Observe(long round, double surplus) => Story.Add("surplus");
    }

    /// <summary>Crashes at its first bid, and again when it first hears its surplus.</summary>
    private sealed record Stumbler : BiddingStrategy, IBidder
    {
        private readonly HashSet<string> _tried = [];

        public override IBidder CreateBidder(int rounds) => this;

        public double Bid(long round, double weight)
        {
            CrashTheFirstTime(nameof(Bid));
            return weight;
        }

        public void Observe(long round, double surplus) => CrashTheFirstTime(nameof(Observe));

        private void CrashTheFirstTime(string step)
        {
            if (_tried.Add(step))
            {
                throw new InvalidOperationException("A crash.");
            }
        }
    }

    private sealed record FlatFee : PricingRule
    {
        public override string Name => "flat";

        public override bool PassesBidsOn => true;

        public override double? PolicyWeight(Order bid) => bid.Weight;

        internal override Charge ChargeFor(Service service) => new(2);
    }
}
