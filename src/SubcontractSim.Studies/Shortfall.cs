namespace SubcontractSim.Studies;

/// <summary>How far a payoff lies below a proved optimum.</summary>
public sealed record Shortfall(double Payoff, double Optimum)
{
    // The gap within which a schedule counts as optimal.
    private const double NegligibleShare = 1e-9;

    public double Amount => Optimum - Payoff;

    /// <summary>The amount as a share of the optimum.</summary>
    public double Share => Amount / Optimum;

    public bool IsNegligible => Amount <= NegligibleShare * Optimum;
}
