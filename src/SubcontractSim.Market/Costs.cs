namespace SubcontractSim.Market;

/// <summary>What the subcontractor spends in a round.</summary>
/// <param name="Processors">The cost of owning and renting the processors, which no schedule changes.</param>
/// <param name="Time">The cost of the processors' busy time, set-ups included.</param>
public readonly record struct Costs(double Processors, double Pieces, double Time)
{
    public double OfSchedule => Pieces + Time;

    public double Total => Processors + OfSchedule;

    internal static Costs Of(Terms terms, TradingPeriod period, int pieces, double busyTime) =>
        new(
            terms.Processors * (terms.ProcessorCost + (terms.Rent * period.Length)),
            pieces * terms.Processor.PieceCost,
            busyTime * terms.Processor.TimeCost
        );
}
