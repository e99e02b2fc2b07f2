using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>What the subcontractor spends in a round.</summary>
/// <param name="Processors">On owning them, which no schedule changes.</param>
/// <param name="Time">On their busy time, set-ups included.</param>
public readonly record struct Costs(double Processors, double Pieces, double Time)
{
    public double OfSchedule => Pieces + Time;

    public double Total => Processors + OfSchedule;

    internal static Costs Of(Terms terms, Piece[] pieces)
    {
        var processor = terms.Processor;
        var busyTime = 0.0;
        foreach (var piece in pieces)
        {
            busyTime += piece.Setup + piece.Length;
        }

        return new Costs(
            terms.Processors * terms.ProcessorCost,
            pieces.Length * processor.PieceCost,
            busyTime * processor.TimeCost
        );
    }
}
