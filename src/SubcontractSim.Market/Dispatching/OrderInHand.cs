using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Dispatching;

/// <summary>An order as the subcontractor knows it. Only the <see cref="ShopFloor"/> changes it.</summary>
/// <param name="agent">The agent's index, which is its place in the queue.</param>
/// <param name="bid">The order as the agent submitted it.</param>
/// <param name="weight">What the pricing tells the policy that a unit of time saved is worth.</param>
internal sealed class OrderInHand(int agent, Order bid, double weight)
{
    public int Agent => agent;

    /// <summary>How many orders were received before it.</summary>
    public int Seniority { get; set; }

    public Order Bid { get; } = bid;

    public double Arrival => Bid.Arrival;

    public double Weight => weight;

    public JobProgress Progress { get; set; } = JobProgress.AtArrival(bid);

    /// <summary>The index of the shared processor that runs its piece or set-up, from 0.</summary>
    public int? Processor { get; set; }

    public bool IsFinished { get; set; }

    /// <summary>The most by which the rounding of a time can change what the order pays.</summary>
    public double RoundingOfPayment => Weight * Progress.Due.Slack;

    public bool IsWaiting => Processor is null && !IsFinished;
}
