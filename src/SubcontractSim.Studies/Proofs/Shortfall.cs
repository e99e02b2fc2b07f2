using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Proofs;

/// <summary>How far a payoff lies below a proved optimum.</summary>
public sealed record Shortfall(double Payoff, double Optimum)
{
    public double Amount => Optimum - Payoff;

    /// <summary>The amount as a share of the optimum.</summary>
    public double Share => Amount / Optimum;

    public bool IsNegligible => Amount <= Tolerance.Optimal * Math.Abs(Optimum);
}
