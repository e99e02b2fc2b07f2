using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios;

/// <summary>
/// The arrivals of types that each come as a Poisson stream. A type's k-th agent arrives where the type's cumulative
/// rate reaches the sum of k unit exponentials. So every rate and cycle shares the same draws. The recipe is part of
/// the numbers that a seed gives, and must never change.
/// </summary>
/// <param name="Rates">The mean rate of each type.</param>
/// <param name="Cycle">Null if the rates are steady.</param>
internal sealed record PoissonStreams(double[] Rates, double Horizon, Cycle? Cycle)
{
    private static readonly Exponential UnitGap = new(Mean: 1);

    /// <summary>The mean number of each type's orders.</summary>
    public double[] ExpectedCounts => Array.ConvertAll(Rates, rate => rate * (Cycle?.SteadyTimeAt(Horizon) ?? Horizon));

    /// <param name="randoms">One for each type.</param>
    /// <returns>In order of time.</returns>
    public List<QueueEntry> Draw(KeyedRandom[] randoms)
    {
        var expected = ExpectedCounts.Sum();
        var queue = new List<QueueEntry>(capacity: (int)(expected + (4 * Math.Sqrt(expected))));
        var gapSums = new double[Rates.Length];
        var upcoming = new PriorityQueue<QueueEntry, double>();
        for (var type = 0; type < Rates.Length; type++)
        {
            DrawNext(type, number: 1);
        }

        while (upcoming.TryDequeue(out var entry, out _))
        {
            queue.Add(entry);
            DrawNext(entry.Type, entry.Number + 1);
        }

        return queue;

        void DrawNext(int type, int number)
        {
            if (Rates[type] == 0)
            {
                return;
            }

            gapSums[type] += UnitGap.Quantile(randoms[type].DrawsFor(number)[OrderField.Arrival.DrawIndex]);
            var steadyTime = gapSums[type] / Rates[type];
            var time = Cycle?.TimeAt(steadyTime) ?? steadyTime;
            if (time <= Horizon)
            {
                upcoming.Enqueue(new QueueEntry(type, number, time), time);
            }
        }
    }
}
