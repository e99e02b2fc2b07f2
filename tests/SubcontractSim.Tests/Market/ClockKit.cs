using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>Plays orders over time through the actors.</summary>
public abstract class ClockKit : MarketKit
{
    /// <summary>Heaviest first runs A from 0 to 4, B to 10, C to 15 and A to 25.5.</summary>
    protected static readonly Order[] ByHand = [At(0, 40, 1), At(4, 12, 3), At(10, 10, 2)];

    protected static Order At(double arrival, double duration, double weight) =>
        new(duration, weight) { Arrival = arrival };

    protected static Terms WithPieces(double setup, double pieceCost) =>
        new()
        {
            Processor = new ProcessorTerms { Setup = setup, PieceCost = pieceCost },
        };

    /// <summary>Small whole numbers, so that many times tie.</summary>
    protected static Order[] RandomOrders(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => At(random.Next(30), random.Next(1, 30), random.Next(6)))];

    protected static Terms RandomTerms(Random random)
    {
        var processor = new ProcessorTerms
        {
            Speed = Pick(1, 0.5, 3),
            Setup = Pick(0, 0, 2),
            PieceCost = Pick(0, 0, 3),
            TimeCost = Pick(0, 0, 1),
        };
        return new Terms
        {
            Processors = random.Next(1, 4),
            Processor = processor,
            Interrupts = random.Next(2) == 0,
        };

        double Pick(params double[] values) => values[random.Next(values.Length)];
    }

    protected static Simulation ToSimulation(Order[] orders, Terms terms, Policy policy) =>
        new([.. orders.Select((order, index) => Agent.Listed(null, null, order, index + 1))], terms, policy);

    protected static void AssertSpeedups(IEnumerable<double> expected, Outcome outcome, object? context = null)
    {
        var speedups = outcome.Accounts.Select(account => account.Speedup).ToList();
        var areNear = expected.Zip(speedups).All(pair => Math.Abs(pair.First - pair.Second) < 1e-8);
        Assert.True(areNear, $"Expected {string.Join(' ', expected)}, but got {string.Join(' ', speedups)}. {context}");
    }

    protected Task<Outcome> PlayAsync(Order[] orders, Terms terms, Policy policy) =>
        PlayAsync(ToSimulation(orders, terms, policy));

    protected async Task<Outcome> PlayAsync(Simulation simulation)
    {
        using var market = new Marketplace(Sys);
        return await simulation.PlayAsync(market, CancellationToken.None);
    }
}
