using SubcontractSim.Market;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>A running piece is paid for, so no policy charges it again.</summary>
public class PaidPieceTests : ClockKit
{
    [Fact]
    public async Task An_order_that_is_never_served_changes_nothing_under_exact()
    {
        Order[] orders = [At(0, 100, 10), At(0, 200, 4), At(36, 1, 0)];

        var outcome = await PlayAsync(orders, WithPieces(setup: 10, pieceCost: 100), Policy.Exact);

        // The first saves 45 and ends at 55. The second then has 135 left after its set-up, and saves half.
        Near.Equal(450 + 270 - 200, outcome.Profit);
    }

    [Fact]
    public async Task Exact_begins_no_piece_that_earns_nothing()
    {
        var outcome = await PlayAsync([At(0, 100, 0), At(1, 5, 3)], new Terms { Interrupts = false }, Policy.Exact);

        AssertSpeedups([0, 2.5], outcome);
    }

    [Fact]
    public async Task No_rule_drops_a_piece_for_an_order_that_ranks_lower()
    {
        // At 15 the first could not pay for a new piece. It ends at 20, and the second then has 95 left.
        Order[] orders = [At(0, 40, 10), At(15, 100, 2)];
        foreach (var policy in BuiltInPolicies.All)
        {
            var outcome = await PlayAsync(orders, WithPieces(setup: 0, pieceCost: 60), policy);

            AssertSpeedups([20, 47.5], outcome, policy);
        }
    }

    [Fact]
    public async Task First_come_never_interrupts_and_exact_never_makes_a_loss()
    {
        var random = new Random(6);
        for (var market = 0; market < 200; market++)
        {
            var orders = RandomOrders(random, count: 8);
            var terms = WithPieces(random.Next(4), random.Next(1, 25)) with { Processors = random.Next(1, 3) };

            var firstCome = await PlayAsync(orders, terms, Policy.FirstCome);
            var exact = await PlayAsync(orders, terms, Policy.Exact.WithoutTightBound);

            Assert.Equal(0, firstCome.Interruptions);
            Assert.True(exact.Profit >= -1e-9, $"Market {market} makes {exact.Profit}.");
        }
    }

    [Fact]
    public async Task The_quick_dispatchers_decide_as_the_rules_plans_do()
    {
        var random = new Random(7);
        for (var market = 0; market < 60; market++)
        {
            // The backlog is deep enough for a shortlist. Every third market has equal weights, or few.
            var weights = market % 3 == 0 ? random.Next(1, 4) : 1_000_000;
            Order[] orders =
            [
                .. Enumerable
                    .Range(0, 150)
                    .Select(_ =>
                        At(
                            60 * random.NextDouble(),
                            99 * random.NextDouble(),
                            9.0 * random.Next(1, weights + 1) / weights
                        )
                    ),
            ];
            var terms = RandomTerms(random);
            foreach (var rule in Policy.All.Where(policy => policy.IsRule))
            {
                var byPlans = new DispatchRule("", "", floor => new PlanningDispatcher(floor, rule, default));

                var planned = await PlayAsync(orders, terms, byPlans);
                var quick = await PlayAsync(orders, terms, rule);

                AssertSpeedups(planned.Accounts.Select(account => account.Speedup), quick, (market, rule, terms));
            }
        }
    }

    [Fact]
    public async Task A_stopped_search_leaves_the_rest_to_best_rate()
    {
        var stopped = new SearchControl { Stop = new CancellationToken(canceled: true) };
        var simulation = ToSimulation(ByHand, WithPieces(setup: 1, pieceCost: 2), Policy.Exact);

        var outcome = await PlayAsync(simulation with { Search = stopped });

        AssertSpeedups([13.125, 5.5, 4.25], outcome);
        Assert.Equal(Status.Limit, outcome.Certificate.Status);
    }
}
