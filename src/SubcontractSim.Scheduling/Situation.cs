namespace SubcontractSim.Scheduling;

/// <summary>What more is known of an instance whose jobs are the orders in hand on a market's clock.</summary>
/// <param name="Time">When the plan is made.</param>
/// <param name="Jobs">In the order of the instance's.</param>
internal sealed record Situation(double Time, JobInHand[] Jobs);

/// <param name="Order">The order's place in the queue, from 1. It stays the same from one plan to the next.</param>
/// <param name="Arrival">When it was submitted.</param>
/// <param name="RunningOn">The number of the processor that runs its piece or set-up, if one does.</param>
/// <param name="SetupLeft">Of the running piece.</param>
internal readonly record struct JobInHand(int Order, double Arrival, int? RunningOn, double SetupLeft);
