namespace SubcontractSim.Scheduling;

/// <summary>Extra facts about an instance whose jobs are the orders in hand on a market's clock.</summary>
/// <param name="Time">When the plan is made.</param>
/// <param name="Jobs">The state of each job, in the order of the instance's jobs.</param>
internal sealed record Situation(double Time, JobInHand[] Jobs);

/// <param name="Order">The order's place in the queue, from 1. It stays the same from one plan to the next.</param>
/// <param name="Arrival">When the order was submitted.</param>
/// <param name="RunningOn">The number of the processor that runs the order's piece or set-up, if any.</param>
/// <param name="SetupLeft">How much of the running piece's set-up is left.</param>
internal readonly record struct JobInHand(int Order, double Arrival, int? RunningOn, double SetupLeft);
