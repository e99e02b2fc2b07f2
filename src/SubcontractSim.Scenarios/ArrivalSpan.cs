using SubcontractSim.Market;
using SubcontractSim.Scenarios.Distributions;

namespace SubcontractSim.Scenarios;

/// <summary>The earliest and the latest time at which one of some orders may arrive.</summary>
public readonly record struct ArrivalSpan(double First, double Last)
{
    /// <summary>Of no orders.</summary>
    public static ArrivalSpan None { get; } = new(First: double.PositiveInfinity, Last: 0);

    /// <summary>Whether an order may come while another is in hand. If not, the market is the paper's.</summary>
    public bool IsOverTime => First < Last;

    public double Length => Math.Max(0, Last - First);

    public ArrivalSpan Including(ArrivalSpan other) => new(Math.Min(First, other.First), Math.Max(Last, other.Last));

    internal static ArrivalSpan Of(IEnumerable<Agent> agents) =>
        agents.Aggregate(None, (span, agent) => span.Including(new(agent.Order.Arrival, agent.Order.Arrival)));

    /// <param name="times">Null if every order arrives at 0.</param>
    internal static ArrivalSpan Of(Distribution? times) =>
        times is null ? default : new(Math.Max(0, times.Least), times.Greatest);

    /// <summary>Without the earliest and the latest hundredth.</summary>
    /// <inheritdoc cref="Of(Distribution?)"/>
    internal static ArrivalSpan OfMost(Distribution? times) =>
        times is null ? default : new(Math.Max(0, times.Quantile(0.01)), times.Quantile(0.99));
}
