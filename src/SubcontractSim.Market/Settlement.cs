using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using static System.FormattableString;

namespace SubcontractSim.Market;

/// <summary>What the subcontractor hands back at the end of a round.</summary>
/// <param name="Payoff">The sum of its charges.</param>
internal sealed record Settlement(Account[] Accounts, double Payoff)
{
    /// <summary>The share of the payoff by which rounding may make the sum of the payments differ from it.</summary>
    private const double PaymentTolerance = 1e-9;

    /// <summary>Null after a round on the clock, where the subcontractor can prove nothing.</summary>
    public Award? Award { get; init; }

    public int Interruptions { get; init; }

    /// <summary>The pieces, in the order of the schedule for a batch, and otherwise agent by agent.</summary>
    public IEnumerable<Piece> Pieces => Award?.Pieces ?? PiecesOf(Accounts);

    /// <exception cref="RoundFailedException">The agents' payments and the payoff disagree.</exception>
    public void CheckPayments()
    {
        var paid = 0.0;
        foreach (ref var account in Accounts.AsSpan())
        {
            paid += account.Payment;
        }

        var paymentsMatchPayoff = Math.Abs(paid - Payoff) <= PaymentTolerance * Payoff;
        if (!paymentsMatchPayoff)
        {
            throw new RoundFailedException(Invariant($"The agents report paying {paid}, but the payoff is {Payoff}."));
        }
    }

    private static IEnumerable<Piece> PiecesOf(Account[] accounts)
    {
        for (var agent = 0; agent < accounts.Length; agent++)
        {
            foreach (var piece in accounts[agent].Pieces)
            {
                yield return piece;
            }
        }
    }
}
