namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>
/// The most that one order gains by buying time at the cells' prices. If it completes at C, it can use (end − C)/speed
/// of the time before C. So a sweep moves C forward, and gives up the worst time held as that budget falls.
/// </summary>
internal sealed class BestPurchase(TimeCells cells, double[] prices, double[] demand, ProcessorTerms terms) : IPurchase
{
    private readonly double _share = terms.Share;
    private readonly double _slowness = 1 / terms.Speed;
    private readonly HeldTime _held = new();

    /// <summary>Assumes that the order needs only one piece, and that its set-ups take no time.</summary>
    public double Make(Prospect prospect, int firstCell, int endCell)
    {
        var best = Sweep(prospect, firstCell, endCell);
        if (best.Gain <= terms.NetPieceCost)
        {
            return 0;
        }

        AddDemand(prospect, firstCell, best);
        return best.Gain - terms.NetPieceCost;
    }

    /// <summary>The best purchase, before any cost of pieces.</summary>
    public Purchase Sweep(Prospect prospect, int firstCell, int endCell)
    {
        var leastPrice = double.PositiveInfinity;
        for (var cell = firstCell; cell < endCell; cell++)
        {
            leastPrice = double.MinNative(leastPrice, prices[cell]);
        }

        _held.Clear();
        var best = default(Purchase);
        for (var cell = firstCell; cell < endCell; cell++)
        {
            var from = double.MaxNative(cells.Edges[cell], prospect.Start);
            var budget = (prospect.End - from) * _slowness;
            if (budget * (prospect.Rate - leastPrice) <= best.Gain)
            {
                break;
            }

            var margin = prospect.Rate - prices[cell];
            if (margin <= 0)
            {
                continue;
            }

            _held.TrimTo(budget);
            var length = cells.Overlap(cell, prospect.Start, prospect.End);
            var taken = MakeRoom(budget, length, margin);
            var gain = _held.Gain + (taken * margin);
            if (gain > best.Gain)
            {
                var worstMargin = double.MinNative(margin, _held.WorstMargin);
                best = new Purchase(gain, cell, from + taken, _held.Length + taken, worstMargin);
            }

            _held.Add(length, margin);
        }

        return best;
    }

    /// <summary>
    /// Moves the order's completion into a cell for as long as that pays. The budget falls as the completion moves, so
    /// each unit of time taken in the cell uses up 1/α of the budget. The gain is therefore concave within a cell. It
    /// peaks where the worst time held has a margin of at least α times the cell's margin.
    /// </summary>
    /// <returns>The time taken in the cell.</returns>
    private double MakeRoom(double budget, double length, double margin)
    {
        var heldAtCellEnd = double.MaxNative(0, budget - (length / _share));
        _held.TrimTo(heldAtCellEnd, belowMargin: _share * margin);
        return double.MinNative(length, _share * (budget - _held.Length));
    }

    /// <summary>
    /// Adds a purchase to the demand. Cells with a better margin than the worst are bought in full, and the cells at
    /// the worst margin share the rest of the time bought.
    /// </summary>
    public void AddDemand(Prospect prospect, int firstCell, Purchase purchase)
    {
        var left = purchase.Length;
        var tied = 0.0;
        for (var cell = firstCell; cell <= purchase.LastCell; cell++)
        {
            var margin = prospect.Rate - prices[cell];
            var length = cells.Overlap(cell, prospect.Start, purchase.Completion);
            if (margin > purchase.WorstMargin)
            {
                demand[cell] += length;
                left -= length;
            }
            else if (margin == purchase.WorstMargin)
            {
                tied += length;
            }
        }

        if (tied <= 0 || left <= 0)
        {
            return;
        }

        var share = double.MinNative(1, left / tied);
        for (var cell = firstCell; cell <= purchase.LastCell; cell++)
        {
            if (prospect.Rate - prices[cell] == purchase.WorstMargin)
            {
                demand[cell] += share * cells.Overlap(cell, prospect.Start, purchase.Completion);
            }
        }
    }

    internal readonly record struct Purchase(
        double Gain,
        int LastCell,
        double Completion,
        double Length,
        double WorstMargin
    );
}
