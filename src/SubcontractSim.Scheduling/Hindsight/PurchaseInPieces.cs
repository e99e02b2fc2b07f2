namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>
/// A purchase that pays for its pieces and for the time of their set-ups. An order takes no piece, one piece or
/// several. The best single piece is found exactly. Several pieces gain at most what the best set of times gains, less
/// the cost of two pieces and of two set-ups at the lowest price in the order's life.
/// </summary>
internal sealed class PurchaseInPieces(TimeCells cells, double[] prices, double[] demand, ProcessorTerms terms)
    : IPurchase
{
    private readonly BestPurchase _anyTimes = new(cells, prices, demand, terms);
    private readonly SinglePiece _singlePiece = new(cells, prices, terms);

    public double Make(Prospect prospect, int firstCell, int endCell)
    {
        var single = _singlePiece.FindBest(prospect, firstCell, endCell);
        var cheapest = CheapestCell(firstCell, endCell);
        var twoStarts = 2 * (terms.NetPieceCost + (terms.Setup * prices[cheapest]));
        var firstWorkCell = firstCell;
        while (cells.Edges[firstWorkCell + 1] <= prospect.Start)
        {
            firstWorkCell++;
        }

        var several = _anyTimes.Sweep(prospect, firstWorkCell, endCell);
        if (several.Gain - twoStarts > single.Gain)
        {
            _anyTimes.AddDemand(prospect, firstWorkCell, several);
            demand[cheapest] += 2 * terms.Setup;
            return several.Gain - twoStarts;
        }

        for (var cell = firstCell; cell < endCell && single.Gain > 0; cell++)
        {
            demand[cell] += double.MaxNative(0, cells.Overlap(cell, single.SetupStart, single.End));
        }

        return single.Gain;
    }

    private int CheapestCell(int firstCell, int endCell)
    {
        var cheapest = firstCell;
        for (var cell = firstCell + 1; cell < endCell; cell++)
        {
            if (prices[cell] < prices[cheapest])
            {
                cheapest = cell;
            }
        }

        return cheapest;
    }
}
