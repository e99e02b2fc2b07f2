using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Pricing;

/// <summary>The subcontractor's decision in one round: who runs when, and at what price.</summary>
/// <param name="Pieces">A piece's job is its agent's index.</param>
/// <param name="Charges">One for each piece. An agent that has several is charged for all with the last.</param>
internal sealed record Award(Piece[] Pieces, Charge[] Charges, Certificate Certificate)
{
    /// <summary>How many pieces a later plan cut short.</summary>
    public int Interruptions { get; init; }

    public double Payoff { get; } = Total(Charges);

    private static double Total(Charge[] charges)
    {
        var total = 0.0;
        foreach (var charge in charges)
        {
            total += charge.Amount;
        }

        return total;
    }
}
