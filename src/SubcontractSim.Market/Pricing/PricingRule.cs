using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.WhatIf;

namespace SubcontractSim.Market.Pricing;

/// <summary>Who takes part, with what weight, and what a served agent pays. See docs/algorithms.md.</summary>
public abstract record PricingRule
{
    public static PricingRule Default { get; } = new PayAsBid(Reserve: 0);

    /// <summary>The rule's name in scenarios and results.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the policy's weights are the bids as they are.</summary>
    public abstract bool PassesBidsOn { get; }

    /// <summary>
    /// Whether a charge depends on the <see cref="Service.Worth"/>, which only a batch of orders has.
    /// </summary>
    public virtual bool NeedsWorths => false;

    /// <summary>The weight that the policy is given for a bid, or null if the agent takes no part.</summary>
    public abstract double? PolicyWeight(Order bid);

    /// <summary>What an agent pays for all its pieces, in a batch and on the clock alike.</summary>
    internal virtual Charge ChargeFor(Service service) => new(PolicyWeight(service.Bid)!.Value * service.Speedup);
}

/// <summary>What an agent has got from the subcontractor.</summary>
/// <param name="Bid">The agent's order, with its bid as the weight.</param>
internal readonly record struct Service(Order Bid, double Speedup, ProcessorTerms Terms)
{
    /// <summary>What the objective would lose without the agent. Null unless the pricing needs it.</summary>
    public Valuation? Worth { get; init; }
}

/// <summary>What an agent must pay.</summary>
/// <param name="IsEstimate">
/// Whether the amount rests on a search with no proof, or is too small for the proof's tolerance.
/// </param>
internal readonly record struct Charge(double Amount, bool IsEstimate = false);
