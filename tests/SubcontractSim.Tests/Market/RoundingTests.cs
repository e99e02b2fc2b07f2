using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Moments that differ only by rounding are one moment.</summary>
public class RoundingTests : ClockKit
{
    // The first piece ends at 0.7 + 0.1, just as the rush order arrives at 0.8.
    private static readonly Order[] Tie = [At(0.7, 0.2, 5), At(0.7, 10, 1), At(0.8, 1, 90)];

    [Fact]
    public async Task An_order_that_arrives_as_a_piece_ends_gets_the_processor()
    {
        var outcome = await PlayAsync(Tie, new Terms { Interrupts = false }, Policy.Standard);

        // The three save 0.1, (10 − 0.6)/2 and 0.5.
        Near.Equal(0.5 + 4.7 + 45, outcome.Payoff);
    }

    [Fact]
    public async Task No_sliver_of_a_piece_is_charged_or_counted()
    {
        var outcome = await PlayAsync(Tie, WithPieces(setup: 0, pieceCost: 0.1), Policy.HeaviestFirst);

        Near.Equal(49.9, outcome.Profit);
        Assert.Equal(0, outcome.Interruptions);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1.0 / 60)]
    public async Task A_change_of_unit_changes_no_schedule(double unit)
    {
        var random = new Random(5);
        for (var market = 0; market < 150; market++)
        {
            var orders = RandomOrders(random, count: 9);
            var terms = RandomTerms(random);
            var scaledOrders = Array.ConvertAll(orders, order =>
                At(unit * order.Arrival, unit * order.Duration, order.Weight)
            );
            var processor = terms.Processor;
            var scaledTerms = terms with
            {
                Processor = processor with { Setup = unit * processor.Setup, PieceCost = unit * processor.PieceCost },
            };
            foreach (var policy in BuiltInPolicies.All.Select(policy => policy.WithoutTightBound))
            {
                var whole = await PlayAsync(orders, terms, policy);
                var scaled = await PlayAsync(scaledOrders, scaledTerms, policy);

                var expected = Describe(whole, unit: 1);
                var actual = Describe(scaled, unit);
                Assert.True(expected == actual, $"Market {market}, {policy}:\n{expected}\n{actual}");
            }
        }
    }

    private static string Describe(Outcome outcome, double unit) =>
        string.Join(
            ' ',
            outcome.Pieces.Select(piece => $"{piece.Job}@{piece.Processor}:{(piece.End / unit) + 1e-10:F6}")
        );
}
