using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Pricing;

/// <summary>The subcontractor's decision in one round: who runs when, and at what price.</summary>
public sealed class Award
{
    internal Award(Solution solution, Charge[] charges)
    {
        Solution = solution;
        Charges = charges;
        foreach (var charge in charges)
        {
            Payoff += charge.Amount;
            HasEstimates |= charge.IsEstimate;
        }
    }

    /// <summary>Its instance has the policy's weights, so its payoff is the policy's objective.</summary>
    public Solution Solution { get; }

    /// <summary>One for each of the solution's pieces, in their order.</summary>
    public IReadOnlyList<Charge> Charges { get; }

    /// <summary>The sum of the charges.</summary>
    public double Payoff { get; }

    public bool HasEstimates { get; }
}
