using SubcontractSim.Market;
using SubcontractSim.Market.Actors;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Market.Rounds;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Whole runs between real actors, with bids that differ from weights.</summary>
public class RoundsTests : MarketKit
{
    [Fact]
    public async Task Shading_splits_the_savings_between_the_payoff_and_the_surplus()
    {
        var run = await PlayAsync(ThreeOrders, new Shading(0.25), PricingRule.Default, rounds: 1);

        Assert.Equal((25.5, 8.5, 34), (run.Outcome.Payoff, run.Surplus, run.Outcome.Savings));
        Assert.Equal([4.5, 1.5, 2.5], run.Outcome.Accounts.Select(agent => agent.Surplus));
        Assert.Equal(0.75, run.Types[0].MeanBid);
        Assert.Null(run.Outcome.History);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(137, 13, 28)]
    [InlineData(950, 95, 190)]
    public async Task A_stopped_run_gives_the_means_of_its_latest_rounds(int played, int fewest, int most)
    {
        using var market = new Marketplace(Sys);
        using var ctrlC = new CancellationTokenSource();
        var payoffs = new List<double>();
        var scenario = CreateDraw(ThreeOrders, new Holding(2, Seed: 1), PricingRule.Default, rounds: 1000).Scenario;
        var draw = new Draw(scenario, replication: 1)
        {
            Search = new() { Stop = ctrlC.Token },
            RoundEnded = (round, outcome) =>
            {
                payoffs.Add(outcome.Payoff);
                if (round == played)
                {
                    ctrlC.Cancel();
                }
            },
        };

        var run = await draw.PlayAsync(market, Policy.Standard, ctrlC.Token);

        var history = run.Outcome.History!;
        Assert.Equal((played, played), (history.Rounds, history.Blocks[^1].LastRound));
        Assert.InRange(history.ReportedRounds, fewest, most);
        Assert.Equal(payoffs.TakeLast(history.ReportedRounds).Average(), run.Outcome.Payoff, precision: 9);
        Assert.Null(history.Drift);
        Assert.Contains($"interrupted after {played} of its 1,000 rounds", RoundsStory.Cautions([run]).First());
    }

    [Fact]
    public async Task Efficiency_counts_the_agents_that_a_price_shuts_out()
    {
        // With both jobs the savings are 2 × 6 + 1 × 23. The job of 52 does not pay the price.
        var run = await PlayAsync([new(12, 2), new(52, 1)], Truthful.Instance, new Posted(1.5), rounds: 1);

        Assert.Equal((9, 12, 35), (run.Outcome.Payoff, run.Outcome.Savings, run.SavingsProof?.Optimum));
        Assert.Equal(12.0 / 35, RunFigures.Efficiency.Number(run));
    }

    [Fact]
    public async Task A_truthful_run_makes_no_search_for_its_efficiency()
    {
        using var market = new Marketplace(Sys);
        var draw = CreateDraw(ThreeOrders, Truthful.Instance, PricingRule.Default, rounds: 1);

        var standard = await draw.PlayAsync(market, Policy.Standard, CancellationToken.None);
        var exact = await draw.PlayAsync(market, Policy.Exact, CancellationToken.None);

        Assert.Null(standard.SavingsProof?.Optimum);
        Assert.All(Run.Compare([standard, exact]), run => Assert.Equal(34, run.SavingsProof?.Optimum));
    }

    [Fact]
    public async Task An_unproved_search_leaves_estimated_payments_and_no_efficiency()
    {
        var jobs = Families.Draw("uniform", 40, seed: 1);
        using var market = new Marketplace(Sys);
        var scenario = CreateDraw(jobs, new Shading(0.1), new Pivotal(0), rounds: 1).Scenario;
        var draw = new Draw(scenario, replication: 1) { Search = new() { Options = new() { WorkLimit = 1 } } };

        var run = await draw.PlayAsync(market, Policy.Exact, CancellationToken.None);

        Assert.Equal(RunStatus.Limit, run.Status);
        Assert.True(run.Outcome.HasEstimatedPayments);
        Assert.All(run.Outcome.Accounts, agent => Assert.Equal(agent.Speedup > 0, agent.IsEstimate));
        Assert.Null(RunFigures.Efficiency.Number(run));
    }

    [Fact]
    public async Task Rounds_in_which_nobody_learns_give_the_figures_of_one()
    {
        var jobs = Families.Draw("uniform", 8, seed: 2);

        var once = await PlayAsync(jobs, new Shading(0.1), new Pivotal(5), rounds: 1);
        var often = await PlayAsync(jobs, new Shading(0.1), new Pivotal(5), rounds: 33);

        Assert.Equal((once.Outcome.Payoff, once.Outcome.Savings), (often.Outcome.Payoff, often.Outcome.Savings));
        Assert.Equal(Means(once), Means(often));
        Assert.False(DriftCheck.Finds(often.Outcome.History!));
    }

    [Fact]
    public async Task A_run_reports_its_last_fifth_and_its_drift_from_the_fifth_before()
    {
        // The lone job saves 1, and bids t in round t.
        var run = await PlayAsync([new(2, 1000)], new Rising(), PricingRule.Default, rounds: 401);

        var history = run.Outcome.History!;
        Assert.Equal(81, history.ReportedRounds);
        Near.Equal((321 + 401) / 2.0, run.Outcome.Payoff);
        Near.Equal(1000 - run.Outcome.Payoff, run.Outcome.Accounts[0].Surplus);
        Near.Equal((240 + 320) / 2.0, history.EarlierPayoff);
        Assert.Equal(4, history.BatchChanges.Count);
        Assert.All(history.BatchChanges, change => Near.Equal(81, change));
        Assert.True(DriftCheck.Finds(history));
        Assert.Equal(401, run.Outcome.LastRound.Payoff);
        Assert.Equal(134, history.Blocks.Count);
        var last = history.Blocks[^1];
        Assert.Equal((400, 401, 400.5, 1000), (last.FirstRound, last.LastRound, last.Payoff, last.Savings));
        Assert.Equal((400.5, 0.4005), (last.MeanBids[0], last.BidShares[0]));
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(50)]
    public async Task A_stationary_market_is_seldom_said_to_drift(int meanHold)
    {
        const int Runs = 200;
        var histories = new List<RoundHistory>();
        for (var seed = 0; seed < Runs; seed++)
        {
            var run = await PlayAsync(
                [new(12, 30), new(26, 20), new(52, 10)],
                new Holding(meanHold, seed),
                PricingRule.Default,
                rounds: 500
            );
            histories.Add(run.Outcome.History!);
        }

        var studies = histories.Chunk(5).Select(draws => Estimate.FromSample(draws.Select(draw => draw.Drift!.Value)));
        var runAlarms = histories.Count(DriftCheck.Finds);
        var studyAlarms = studies.Count(drift => DriftCheck.Finds(drift, baseline: 1, tests: 1));

        Assert.InRange(runAlarms, 0, Runs / 20);
        Assert.InRange(studyAlarms, 0, 2);
    }

    [Fact]
    public async Task A_lone_learner_ends_near_the_reserve()
    {
        var run = await PlayAsync([new(10, 100)], Learning.Instance, new PayAsBid(Reserve: 32), rounds: 2000);

        // The least of its bids that meets the reserve is 35.
        Assert.InRange(run.Outcome.Accounts[0].Bid, 34.5, 36);
        Assert.InRange(run.Served, 0.98, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Learners_under_pivotal_end_near_full_efficiency(int seed)
    {
        var run = await PlayAsync(Families.Draw("uniform", 10, seed), Learning.Instance, new Pivotal(0), rounds: 2000);

        Assert.InRange(RunFigures.Efficiency.Number(run)!.Value, 0.97, 1);
        Near.Equal(run.Outcome.Payoff, run.Outcome.Accounts.Sum(agent => agent.Payment));
        Near.Equal(run.Outcome.Savings, run.Outcome.Payoff + run.Surplus);
    }

    [Fact]
    public async Task Crashes_in_mid_learning_change_nothing()
    {
        const int Rounds = 60;
        var calm = await PlayAsync(ThreeOrders, Learning.Instance, PricingRule.Default, Rounds);
        using var market = new Marketplace(Sys);
        var draw = CreateDraw(ThreeOrders, Learning.Instance, PricingRule.Default, Rounds);
        Sys.EventStream.Subscribe(TestActor, typeof(Akka.Event.Error));

        var round = 0;
        var policy = new ScriptedPolicy(_ => CrashAgents()) { Then = Policy.Exact };

        var crashed = await draw.PlayAsync(market, policy, CancellationToken.None);

        ReceiveN(2 * ThreeOrders.Length);
        Assert.Equal(Means(calm), Means(crashed));
        Assert.Equal(Payoffs(calm), Payoffs(crashed));

        static IEnumerable<double> Payoffs(Run run) => run.Outcome.History!.Blocks.Select(block => block.Payoff);

        void CrashAgents()
        {
            round++;
            if (round is 20 or 50)
            {
                var impossible = new Contract(round, Agent: 0, [new Piece(0, 1, 0, 999)], new Charge(0));
                Sys.ActorSelection("/user/agents-*/*").Tell(impossible);
            }
        }
    }

    [Fact]
    public async Task A_cancelled_run_has_no_result_and_leaves_no_learning_to_the_next()
    {
        using var market = new Marketplace(Sys);
        using var cancellation = new CancellationTokenSource();
        var draw = CreateDraw(ThreeOrders, Learning.Instance, PricingRule.Default, rounds: 50);
        var first = await draw.PlayAsync(market, Policy.Exact, CancellationToken.None);

        var cancelled = new Draw(draw.Scenario, replication: 1) { RoundEnded = (round, _) => CancelHalfway(round) };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            cancelled.PlayAsync(market, Policy.Exact, cancellation.Token)
        );
        var again = await draw.PlayAsync(market, Policy.Exact, CancellationToken.None);

        Assert.Equal(Means(first), Means(again));

        void CancelHalfway(int round)
        {
            if (round == 25)
            {
                cancellation.Cancel();
            }
        }
    }

    private static IEnumerable<Account> Means(Run run) =>
        run.Outcome.Accounts.Select(account => account with { Pieces = [] });

    private static Draw CreateDraw(Job[] jobs, BiddingStrategy bidding, PricingRule pricing, int rounds)
    {
        var scenario = new Scenario(new AgentList(AgentsOf(jobs, bidding)), Population.Empty)
        {
            Name = "test",
            Seed = 1,
            Policy = Policy.Exact,
            Terms = new Terms { Pricing = pricing, Rounds = rounds },
            HasLearners = bidding is Learning,
            BidsAreWeights = bidding is Truthful,
            NamedKeys = new HashSet<string> { "pricing" },
        };
        return new Draw(scenario, replication: 1);
    }

    private async Task<Run> PlayAsync(Job[] jobs, BiddingStrategy bidding, PricingRule pricing, int rounds)
    {
        using var market = new Marketplace(Sys);
        var draw = CreateDraw(jobs, bidding, pricing, rounds);
        return await draw.PlayAsync(market, Policy.Exact, CancellationToken.None);
    }

    /// <summary>Bids the number of the round.</summary>
    private sealed record Rising : BiddingStrategy, IBidder
    {
        public override IBidder CreateBidder(int rounds) => this;

        public double Bid(long round, double weight) => round;

        public void Observe(long round, double surplus) { }
    }

    /// <summary>Bids a random share of its weight, and draws it anew with the same chance in every round.</summary>
    private sealed record Holding(int MeanHold, int Seed) : BiddingStrategy
    {
        public override IBidder CreateBidder(int rounds) => new Holder(MeanHold, Seed);

        private sealed class Holder(int meanHold, int seed) : IBidder
        {
            private Random? _random;
            private double? _share;

            public double Bid(long round, double weight)
            {
                _random ??= new Random((seed * 7919) + (int)(weight * weight * weight));
                var changes = _random.Next(meanHold) == 0;
                if (changes || _share is null)
                {
                    _share = _random.NextDouble();
                }

                return _share.Value * weight;
            }

            public void Observe(long round, double surplus) { }
        }
    }
}
