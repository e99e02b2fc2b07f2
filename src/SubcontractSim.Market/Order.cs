using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>
/// What an agent wants done. Code that changes one attribute must copy the order with <c>with</c>, so that no other
/// attribute is lost.
/// </summary>
/// <param name="Duration">The time that the work takes on the agent's private processor alone.</param>
/// <param name="Weight">What each unit of time saved is worth. A submitted order has the agent's bid here.</param>
public readonly record struct Order(double Duration, double Weight)
{
    // A stored 0 means that the estimate equals the duration. So an order with no estimate of its own still states its
    // true duration after the duration is changed.
    private readonly double _estimate;

    public double Weight { get; init; } = Math.Abs(Weight); // Turns -0 into 0.

    /// <summary>The duration that the agent states.</summary>
    public double Estimate
    {
        get => _estimate == 0 ? Duration : _estimate;
        init => _estimate = value;
    }

    public bool HasWrongEstimate => Estimate != Duration;

    /// <summary>When the agent submits the order, and its private processor starts.</summary>
    public double Arrival { get; init; }

    /// <summary>Which of the posted prices applies: 0 for the general one, or a tier's number from 1.</summary>
    public int PriceTier { get; init; }

    /// <summary>When the work is done on the market's clock, if it is sped up by this much.</summary>
    public double CompletionWith(double speedup) => Arrival + (Duration - speedup);

    /// <summary>All that the subcontractor is told: the estimate as the duration, and a bid as the weight.</summary>
    public Order AsSubmitted(double bid) => this with { Duration = Estimate, Weight = bid };

    /// <summary>The part of a submitted order that a policy sees.</summary>
    public Job ToJob() => new(Duration, Weight);
}
