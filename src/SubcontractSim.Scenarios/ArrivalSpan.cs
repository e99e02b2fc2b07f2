using SubcontractSim.Market;
using SubcontractSim.Scenarios.Distributions;

namespace SubcontractSim.Scenarios;

/// <summary>The earliest and the latest possible arrival of a set of orders.</summary>
public readonly record struct ArrivalSpan(double First, double Last)
{
    /// <summary>The span of an empty set of orders.</summary>
    public static ArrivalSpan None { get; } = new(First: double.PositiveInfinity, Last: 0);

    /// <summary>Whether orders may arrive at different times. If not, the market is the paper's model.</summary>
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
