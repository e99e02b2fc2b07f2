using SubcontractSim.Market;

namespace SubcontractSim.Studies;

/// <summary>One agent's means over the reported rounds. With one round they are its settlement.</summary>
/// <param name="ShareServed">The share of those rounds in which it was served.</param>
/// <param name="IsEstimate">Whether any of its payments rests on a search that ended without a proof.</param>
public readonly record struct AgentMeans(
    double Bid,
    double Speedup,
    double Payment,
    double Surplus,
    double ShareServed,
    bool IsEstimate
)
{
    internal static AgentMeans FromSettlement(Settlement settlement) =>
        new(
            settlement.Bid,
            settlement.Speedup,
            settlement.Payment,
            settlement.Surplus,
            settlement.IsServed ? 1 : 0,
            settlement.IsEstimate
        );

    /// <param name="count">The number of rounds, with the new one.</param>
    internal AgentMeans Including(AgentMeans round, int count) =>
        new(
            RunningMean.Next(Bid, round.Bid, count),
            RunningMean.Next(Speedup, round.Speedup, count),
            RunningMean.Next(Payment, round.Payment, count),
            RunningMean.Next(Surplus, round.Surplus, count),
            RunningMean.Next(ShareServed, round.ShareServed, count),
            IsEstimate || round.IsEstimate
        );
}
