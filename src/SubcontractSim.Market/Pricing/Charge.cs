namespace SubcontractSim.Market.Pricing;

/// <summary>What an agent must pay for one piece, or for all of them.</summary>
/// <param name="IsEstimate">Whether the amount rests on a search with no proof, or with one too coarse for it.</param>
internal readonly record struct Charge(double Amount, bool IsEstimate = false);
