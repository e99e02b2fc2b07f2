using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Dispatching;

/// <summary>An order as the subcontractor knows it. Only the <see cref="ShopFloor"/> changes it.</summary>
/// <param name="agent">The agent's index, which is its place in the queue.</param>
/// <param name="order">As it was submitted, with the weight that the pricing gives the policy.</param>
internal sealed class OrderInHand(int agent, Order order)
{
    public int Agent => agent;

    /// <summary>How many orders were received before it.</summary>
    public int Seniority { get; set; }

    public double Arrival { get; } = order.Arrival;

    public double Weight { get; } = order.Weight;

    public JobProgress Progress { get; set; } = JobProgress.AtArrival(order);

    /// <summary>The index of the shared processor that runs its piece or set-up, from 0.</summary>
    public int? Processor { get; set; }

    public bool IsFinished { get; set; }

    /// <summary>The most by which the rounding of a time can change what the order pays.</summary>
    public double RoundingOfPayment => Weight * Progress.Due.Slack;

    public bool IsWaiting => Processor is null && !IsFinished;
}
