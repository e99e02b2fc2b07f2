using SubcontractSim.Market;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;

namespace SubcontractSim.Tests.Market;

public class BestRateTests : ClockKit
{
    [Theory]
    [InlineData(2, 30.125, new[] { 13.125, 5.5, 4.25 })]
    [InlineData(6, 13.5, new[] { 19.5, 0, 0 })]
    public async Task It_cuts_a_piece_only_where_the_gain_pays_for_starting_it_again(
        double pieceCost,
        double profit,
        double[] speedups
    )
    {
        var outcome = await PlayAsync(ByHand, WithPieces(setup: 1, pieceCost), BuiltInPolicies.BestRate);

        AssertSpeedups(speedups, outcome);
        Near.Equal(profit, outcome.Profit);
    }

    [Theory]
    [InlineData("best_rate", true)]
    [InlineData("best_rate_uninterrupted", false)]
    public async Task It_gives_the_reference_results(string key, bool interrupts)
    {
        foreach (var (number, market) in DispatchCase.All.Index())
        {
            var terms = market.Terms with { Interrupts = interrupts };

            var outcome = await PlayAsync(market.Orders, terms, BuiltInPolicies.BestRate);

            AssertSpeedups(DispatchCase.Numbers(market.Json[key]!["speedups"]), outcome, number);
            Near.Equal((double)market.Json[key]!["objective"]!, outcome.Certificate.Objective, number);
        }
    }

    [Fact]
    public async Task On_estimates_it_and_the_planning_rules_give_the_reference_results()
    {
        foreach (var (number, market) in DispatchCase.All.Index())
        {
            var outcome = await PlayAsync(market.OrdersWithEstimates, market.Terms, BuiltInPolicies.BestRate);
            AssertSpeedups(DispatchCase.Numbers(market.Json["best_rate_on_estimates"]!["speedups"]), outcome, number);

            foreach (var (name, speedups) in market.Json["speedups_on_estimates"]?.AsObject() ?? [])
            {
                var planned = await PlayAsync(
                    market.OrdersWithEstimates,
                    market.Terms,
                    Policy.All.Single(policy => policy.Name == name)
                );
                AssertSpeedups(DispatchCase.Numbers(speedups), planned, number);
            }
        }
    }

    [Fact]
    public void The_tight_bound_is_above_its_results_and_within_a_percent_of_the_reference_bound()
    {
        foreach (var (number, market) in DispatchCase.All.Index())
        {
            TimedJob[] jobs = [.. market.Orders.Select(order => new TimedJob(order.Arrival, order.ToJob()))];

            var bound = HindsightBound.Tight(jobs, market.Terms.Processors, market.Terms.Processor, default);

            Near.AtMost((double)market.Json["best_rate"]!["objective"]!, bound, number);
            Near.AtMost(bound, 1.01 * ((double?)market.Json["prototype_bound"] ?? bound), number);
        }
    }

    [Fact]
    public async Task Where_foresight_is_worth_nothing_the_tight_bound_meets_the_optimum()
    {
        Order[] orders = [.. Enumerable.Range(0, 8).Select(order => At(0, 20 + (2 * order), 5)), At(1, 1, 0.01)];

        var outcome = await PlayAsync(orders, WithPieces(setup: 2, pieceCost: 10), Policy.Exact);

        Near.Equal(92.5, outcome.Profit);
        Assert.InRange(outcome.Certificate.UpperBound, 92.5, 92.5 * 1.0001);
    }
}
