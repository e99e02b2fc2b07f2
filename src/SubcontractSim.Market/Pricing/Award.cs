using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Pricing;

/// <summary>The subcontractor's decision in one round: who runs when, and at what price.</summary>
/// <param name="Pieces">A piece's job is its agent's index.</param>
/// <param name="Charges">One for each piece.</param>
internal sealed record Award(Piece[] Pieces, Charge[] Charges, Certificate Certificate)
{
    public double Payoff { get; } = Charges.Sum(charge => charge.Amount);
}
