namespace SubcontractSim.Market;

/// <summary>What accrues within the window of a <see cref="TradingPeriod"/>, for each unit of its time.</summary>
/// <param name="BusyProcessors">The mean number that run a piece or a set-up.</param>
public sealed record Rates(double Payoff, double Cost, double BusyProcessors)
{
    public double Profit => Payoff - Cost;

    /// <summary>
    /// A payment accrues while its pieces work. A piece's cost falls where its set-up begins, and the cost of owning
    /// the processors is spread over the whole period.
    /// </summary>
    /// <returns>Null if the window has no length.</returns>
    internal static Rates? Measure(Account[] accounts, Terms terms, TradingPeriod period)
    {
        if (period.WindowLength <= 0)
        {
            return null;
        }

        var payoff = 0.0;
        var busyTime = 0.0;
        var piecesBegun = 0;
        foreach (ref var account in accounts.AsSpan())
        {
            var price = account.Speedup > 0 ? account.Payment / account.Speedup : 0;
            foreach (var piece in account.Pieces)
            {
                var setupStart = piece.Start - piece.Setup;
                var workTime = period.TimeInWindow(piece.Start, piece.Length);
                payoff += price * piece.Speed * workTime;
                busyTime += workTime + period.TimeInWindow(setupStart, piece.Setup);
                piecesBegun += period.WindowHolds(setupStart) ? 1 : 0;
            }
        }

        var costs = Costs.Of(terms, period, piecesBegun, busyTime);
        var costRate = (costs.OfSchedule / period.WindowLength) + (costs.Processors / period.Length);
        return new Rates(payoff / period.WindowLength, costRate, busyTime / period.WindowLength);
    }
}
