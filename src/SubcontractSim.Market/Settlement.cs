using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>What the subcontractor hands back at the end of a round.</summary>
/// <param name="Pieces">A piece's job is its agent's index.</param>
/// <param name="Payoff">The sum of the charges, which the agents' payments have been checked against.</param>
internal sealed record Settlement(IReadOnlyList<Piece> Pieces, Account[] Accounts, double Payoff)
{
    /// <summary>Null after a round on the clock, where the subcontractor can prove nothing.</summary>
    public Certificate? Certificate { get; init; }

    public int Interruptions { get; init; }

    public bool HasEstimatedPayments { get; init; }
}
