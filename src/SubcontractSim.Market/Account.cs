using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>One agent's result of a round, or its means over several.</summary>
/// <param name="Pieces">
/// The agent's pieces in order of time, and none if the agent was refused. An account of means has the last round's
/// pieces.
/// </param>
/// <param name="Surplus">The agent's weight times its speedup, less its payment.</param>
/// <param name="ShareServed">The share of the rounds in which the agent was served.</param>
/// <param name="IsEstimate">Whether the payment rests on a search that ended without a proof.</param>
public readonly record struct Account(
    Piece[] Pieces,
    double Bid,
    double Speedup,
    double Completion,
    double Payment,
    double Surplus,
    double ShareServed,
    bool IsEstimate = false
)
{
    public bool IsServed => ShareServed > 0;

    /// <summary>From an arrival until the first work on a shared processor. Null if there was none.</summary>
    public double? WaitFrom(double arrival)
    {
        for (var index = 0; index < Pieces.Length; index++)
        {
            if (Pieces[index].Speedup > 0)
            {
                return Pieces[index].Start - arrival;
            }
        }

        return null;
    }

    internal static double SpeedupOf(Piece[] pieces)
    {
        var speedup = 0.0;
        foreach (var piece in pieces)
        {
            speedup += piece.Speedup;
        }

        return speedup;
    }

    internal static Account FromRefusal(Order order, double bid) =>
        new(Pieces: [], bid, Speedup: 0, order.CompletionWith(speedup: 0), Payment: 0, Surplus: 0, ShareServed: 0);

    /// <exception cref="ArgumentException">
    /// A piece would run on after the job is done, or the pieces cost too much.
    /// </exception>
    internal static Account FromContract(Order order, double bid, Piece[] pieces, Charge charge)
    {
        var speedup = SpeedupOf(pieces);
        var completion = order.CompletionWith(speedup);
        var latestEnd = completion + (Tolerance.Optimal * order.CompletionWith(speedup: 0));
        var fitsJob = speedup >= 0 && pieces[^1].End <= latestEnd;
        if (!fitsJob)
        {
            throw new ArgumentException("The contract does not fit the job.");
        }

        var payment = charge.Amount;
        if (payment > bid * speedup)
        {
            throw new ArgumentException("The contract asks for more than the bid.");
        }

        var surplus = (order.Weight * speedup) - payment;
        var shareServed = order.ToJob().IsServedBy(speedup) ? 1 : 0;
        return new Account(pieces, bid, speedup, completion, payment, surplus, shareServed, charge.IsEstimate);
    }
}
