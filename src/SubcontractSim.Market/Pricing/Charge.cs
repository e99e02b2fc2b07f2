namespace SubcontractSim.Market.Pricing;

/// <summary>What an agent must pay for its whole piece.</summary>
/// <param name="IsEstimate">Whether the amount rests on a search that ended without a proof.</param>
public readonly record struct Charge(double Amount, bool IsEstimate = false);
