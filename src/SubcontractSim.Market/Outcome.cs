using SubcontractSim.Market.Rounds;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>
/// The result of a round: the pieces that ran, each agent's account, and a certificate. The result of several rounds
/// holds their means, with the pieces of the last.
/// </summary>
/// <param name="Pieces">A piece's job is its agent's index.</param>
/// <param name="Accounts">In the order of the agents.</param>
public sealed record Outcome(IEnumerable<Piece> Pieces, Account[] Accounts, Certificate Certificate)
{
    /// <summary>The sum of the payments.</summary>
    public required double Payoff { get; init; }

    public required Costs Costs { get; init; }

    public double Profit => Payoff - Costs.Total;

    /// <summary>Null if all orders arrive together, and there is no horizon.</summary>
    public Rates? Rates { get; init; }

    /// <summary>The sum of true weight times speedup.</summary>
    public required double Savings { get; init; }

    /// <summary>Whether a payment rests on a search that ended without a proof.</summary>
    public required bool HasEstimatedPayments { get; init; }

    /// <summary>
    /// How many pieces were cut short. For an outcome of means, read this from its <see cref="LastRound"/>.
    /// </summary>
    public int Interruptions { get; init; }

    /// <summary>
    /// The time of all pieces and set-ups. For an outcome of means, read this from its <see cref="LastRound"/>.
    /// </summary>
    public double BusyTime { get; init; }

    /// <summary>Null if there was one round.</summary>
    public RoundHistory? History { get; init; }

    public Outcome LastRound => History?.LastRound ?? this;

    internal static Outcome Of(Simulation run, Settlement round, Certificate certificate)
    {
        var savings = 0.0;
        var busyTime = 0.0;
        var pieces = 0;
        foreach (var piece in round.Pieces)
        {
            savings += run.Agents[piece.Job].Order.Weight * piece.Speedup;
            busyTime += piece.Setup + piece.Length;
            pieces++;
        }

        var period = TradingPeriod.Of(run.Agents, run.Terms);
        return new Outcome(round.Pieces, round.Accounts, certificate)
        {
            Payoff = round.Payoff,
            Costs = Costs.Of(run.Terms, period, pieces, busyTime),
            Rates = Rates.Measure(round.Accounts, run.Terms, period),
            BusyTime = busyTime,
            Savings = savings,
            Interruptions = round.Interruptions,
            HasEstimatedPayments = round.Award is { } award && Array.Exists(award.Charges, charge => charge.IsEstimate),
        };
    }
}
