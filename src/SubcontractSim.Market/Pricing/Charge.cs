namespace SubcontractSim.Market.Pricing;

/// <summary>What an agent must pay for one piece, or for all of them.</summary>
/// <param name="IsEstimate">Whether the amount rests on a search that ended without a proof.</param>
internal readonly record struct Charge(double Amount, bool IsEstimate = false);
