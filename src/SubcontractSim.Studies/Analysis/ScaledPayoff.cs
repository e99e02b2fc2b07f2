using MathNet.Numerics.Statistics;

namespace SubcontractSim.Studies.Analysis;

/// <summary>
/// Estimates what a point that was dropped early would earn over all of the winner's draws. Its plain mean holds the
/// luck of its few draws, and may well exceed the winner's. This is the ratio estimator of double sampling.
/// </summary>
internal static class ScaledPayoff
{
    /// <summary>The point's share of the winner's payoff on their shared draws, times the winner's mean.</summary>
    /// <param name="payoffs">By replication, with null where there is no result. So are the winner's.</param>
    /// <returns>Null if the point has all the winner's draws, or too few to scale.</returns>
    public static Estimate? FromSharedDraws(IReadOnlyList<double?> payoffs, IReadOnlyList<double?> winnerPayoffs)
    {
        var shared = payoffs
            .Zip(winnerPayoffs)
            .Where(pair => pair.First is not null && pair.Second is not null)
            .Select(pair => (Own: pair.First!.Value, Winner: pair.Second!.Value))
            .ToList();
        var winner = new RunningStatistics(winnerPayoffs.OfType<double>());
        var winnerTotal = shared.Sum(pair => pair.Winner);
        if (shared.Count == winner.Count || shared.Count < Estimate.MinCountForInterval || winnerTotal == 0)
        {
            return null;
        }

        var own = new RunningStatistics(shared.Select(pair => pair.Own));
        var ratio = shared.Sum(pair => pair.Own) / winnerTotal;
        var residualVariance = shared.Select(pair => pair.Own - (ratio * pair.Winner)).Variance();

        // The error of a mean over all the winner's draws, plus that of guessing the draws which the point lacks.
        var lackingWeight = (1.0 / shared.Count) - (1.0 / winner.Count);
        var variance = (own.Variance / winner.Count) + (residualVariance * lackingWeight);
        var halfWidth = Estimate.CriticalValue(shared.Count - 1) * Math.Sqrt(variance);
        return new Estimate(shared.Count, ratio * winner.Mean, own.StandardDeviation, halfWidth);
    }
}
