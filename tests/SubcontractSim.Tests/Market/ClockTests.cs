using System.Text.Json.Nodes;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Orders over time, through the actors.</summary>
public class ClockTests : ClockKit
{
    [Theory]
    [InlineData(0)]
    [InlineData(1_800_000_000.25)]
    public async Task Heaviest_first_cuts_a_piece_short_and_returns_to_it_however_late_it_is(double origin)
    {
        Order[] orders = [.. ByHand.Select(order => order with { Arrival = origin + order.Arrival })];

        var outcome = await PlayAsync(orders, new Terms(), Policy.HeaviestFirst);

        Assert.Equal(
            [(0, 4), (4, 10), (10, 15), (15, 25.5)],
            outcome.Pieces.Select(piece => (piece.Start - origin, piece.End - origin)).Order()
        );
        Assert.Equal([14.5, 6, 5], outcome.Accounts.Select(account => account.Speedup));
        Assert.Equal([25.5, 10, 15], outcome.Accounts.Select(account => account.Completion - origin));
        Assert.Equal((42.5, 1), (outcome.Payoff, outcome.Interruptions));
    }

    [Fact]
    public async Task A_late_clock_keeps_the_digits_of_a_short_order()
    {
        var outcome = await PlayAsync([At(1.8e9, 0.001, 1), At(1.9e9, 0.003, 1)], new Terms(), Policy.Standard);

        Assert.Equal([0.0005, 0.0015], outcome.Accounts.Select(account => account.Speedup));
    }

    [Fact]
    public async Task Without_interruptions_the_first_order_holds_the_processor() =>
        Assert.Equal(20, (await PlayAsync(ByHand, new Terms { Interrupts = false }, Policy.HeaviestFirst)).Payoff);

    [Fact]
    public async Task An_order_that_stays_first_goes_on_with_its_setup_and_one_that_is_cut_pays_again()
    {
        var terms = new Terms
        {
            Processor = new ProcessorTerms { Setup = 4, PieceCost = 1 },
        };

        // A is set up from 0 to 4, and saves 18. A heavier B takes over at 1, and ends at 9. A then has 27 left at 13.
        var kept = await PlayAsync([At(0, 40, 2), At(1, 12, 1)], terms, Policy.HeaviestFirst);
        var cut = await PlayAsync([At(0, 40, 2), At(1, 12, 3)], terms, Policy.HeaviestFirst);

        Assert.Equal((36, 1), (kept.Payoff, kept.Costs.Pieces));
        Assert.Equal((12 + 27, 3), (cut.Payoff, cut.Costs.Pieces));
    }

    [Theory]
    [InlineData(1, 0, 60, 100)]
    [InlineData(2, 0, 60, 100)]
    [InlineData(1, 6, 0, 70)]
    public async Task A_piece_that_is_paid_for_goes_on_if_no_order_needs_its_processor(
        int processors,
        double setup,
        double pieceCost,
        double payoff
    )
    {
        var terms = new Terms
        {
            Processors = processors,
            Processor = new ProcessorTerms { Setup = setup, PieceCost = pieceCost },
        };

        // When the second order arrives, neither could pay for a new piece.
        // The first saves half of what its set-up leaves.
        Order[] orders = [At(0, 20, 10), At(5 + setup, 1, 1)];
        foreach (var policy in BuiltInPolicies.All)
        {
            var outcome = await PlayAsync(orders, terms, policy);

            Assert.Equal((payoff, 0), (outcome.Payoff, outcome.Interruptions));
        }
    }

    [Fact]
    public async Task Orders_that_arrive_together_get_the_papers_schedule()
    {
        var outcome = await PlayAsync([At(7, 52, 1), At(7, 12, 1), At(7, 26, 1)], new Terms(), Policy.Exact);

        Assert.Equal((34, Status.Optimal), (outcome.Payoff, outcome.Certificate.Status));
        Assert.Equal([41, 13, 23], outcome.Accounts.Select(account => account.Completion));
    }

    [Fact]
    public async Task Every_policy_gives_the_reference_speedups()
    {
        foreach (
            var market in File.ReadLines(Repository.TestFile("arrivals.jsonl")).Select(line => JsonNode.Parse(line)!)
        )
        {
            Order[] orders =
            [
                .. market["orders"]!.AsArray().Select(row => At((double)row![0]!, (double)row[1]!, (double)row[2]!)),
            ];
            var terms = new Terms { Processors = (int)market["processors"]! };
            var whole = terms with { Interrupts = false };
            await AssertSpeedupsAsync(orders, terms, market["speedups"]!);
            await AssertSpeedupsAsync(orders, whole, market["uninterrupted"]!);
            await AssertSpeedupsAsync(
                orders,
                whole with
                {
                    Processor = new ProcessorTerms { Speed = 2, Setup = 1 },
                },
                market["uninterrupted_at_speed_2_setup_1"]!
            );
        }
    }

    [Theory]
    [InlineData(1, 0.4180, 0.2225)]
    [InlineData(3, 0.8428, 0.5196)]
    public async Task A_poisson_stream_meets_the_queueing_formulas(double load, double busyShare, double payoffRate)
    {
        var random = new Random(1);
        var orders = new Order[40_000];
        var time = 0.0;
        for (var i = 0; i < orders.Length; i++)
        {
            time -= Math.Log(1 - random.NextDouble()) / load;
            orders[i] = At(time, -Math.Log(1 - random.NextDouble()), random.NextDouble());
        }

        var outcome = await PlayAsync(orders, new Terms(), Policy.HeaviestFirst);

        Assert.InRange(outcome.Pieces.Sum(piece => piece.Speedup) / time / busyShare, 0.98, 1.02);
        Assert.InRange(outcome.Payoff / time / payoffRate, 0.98, 1.02);
    }

    [Fact]
    public async Task Every_random_run_is_feasible_and_below_its_bound()
    {
        var random = new Random(2);
        for (var market = 0; market < 150; market++)
        {
            var orders = RandomOrders(random, count: 8);
            var terms = RandomTerms(random);
            var outcomes = new List<Outcome>();
            foreach (var policy in BuiltInPolicies.All)
            {
                outcomes.Add(await PlayAsync(orders, terms, policy));
                AssertFeasible(orders, terms, outcomes[^1]);
            }

            Near.AtMost(
                outcomes.Max(outcome => outcome.Profit),
                outcomes.Min(outcome => outcome.Certificate.UpperBound),
                market
            );
        }
    }

    private static void AssertFeasible(Order[] orders, Terms terms, Outcome outcome)
    {
        const double Rounding = 1e-9;
        foreach (var piece in outcome.Pieces)
        {
            var order = orders[piece.Job];
            var saved = outcome
                .Pieces.Where(other => other.Job == piece.Job)
                .Sum(other => terms.Processor.Speed * (other.End - other.Start));
            Assert.InRange(piece.Start - piece.Setup, order.Arrival - Rounding, piece.End);
            Assert.InRange(piece.End, piece.Start, order.Arrival + order.Duration - saved + Rounding);
            Assert.True(piece.End == piece.Start || Math.Abs(piece.Setup - terms.Processor.Setup) < Rounding);
        }

        var exclusive = outcome
            .Pieces.OrderBy(piece => piece.End)
            .GroupBy(piece => piece.Processor)
            .Concat(outcome.Pieces.GroupBy(piece => piece.Job));
        foreach (var (earlier, later) in exclusive.SelectMany(pieces => pieces.Zip(pieces.Skip(1))))
        {
            Assert.True(earlier.End <= later.Start - later.Setup + Rounding);
        }

        Assert.True(terms.Interrupts || outcome.Accounts.All(account => account.Pieces.Length <= 1));
    }

    private async Task AssertSpeedupsAsync(Order[] orders, Terms terms, JsonNode speedupsByPolicy)
    {
        foreach (var (name, speedups) in speedupsByPolicy.AsObject())
        {
            var outcome = await PlayAsync(
                orders,
                terms,
                Policy.All.Single(policy => policy.Name == name).WithoutTightBound
            );
            AssertSpeedups(speedups!.AsArray().Select(speedup => (double)speedup!), outcome, name);
        }
    }
}
