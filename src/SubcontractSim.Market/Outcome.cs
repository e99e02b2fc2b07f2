using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>A finished round. The agents' payments add up to the subcontractor's payoff.</summary>
/// <param name="Settlements">What each agent reported, in arrival order.</param>
public sealed record Outcome(Solution Solution, IReadOnlyList<Settlement> Settlements);
