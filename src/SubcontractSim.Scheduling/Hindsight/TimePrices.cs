namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>
/// Searches for prices on the processors' time. Any prices give a bound: the price of all the processors' time, plus
/// what each order would gain alone at those prices. The search raises a cell's price where the orders want more time
/// than the processors have, and lowers it elsewhere.
/// </summary>
internal sealed class TimePrices
{
    private const int MinSteps = 15;
    private const int MaxSteps = 150;

    // Each step has a fixed cost for each prospect, which is about the work of looking at this many cells.
    private const int WorkPerProspect = 3;

    // When work is short, cells are merged until a prospect spans this many. After that the search takes fewer steps.
    private const int MinCellsPerProspect = 6;

    // The first price and the first step size are shares of the greatest rate in a cell.
    private const double FirstPrice = 0.4;
    private const double FirstStepSize = 0.15;

    // The last step's size, as a share of the first's.
    private const double StepDecay = 0.01;

    private readonly ArraySegment<Prospect> _prospects;
    private readonly int _processors;
    private readonly TimeCells _cells;
    private readonly double[] _topRates;
    private readonly double[] _prices;
    private readonly double[] _directions;
    private readonly double[] _demand;
    private readonly IPurchase _purchase;

    private TimePrices(
        ArraySegment<Prospect> prospects,
        int processors,
        PurchaseFactory createPurchase,
        TimeCells cells
    )
    {
        _prospects = prospects;
        _processors = processors;
        _cells = cells;
        _topRates = TopRates(prospects, cells);
        _prices = [.. _topRates.Select(rate => FirstPrice * rate)];
        _directions = new double[cells.Count];
        _demand = new double[cells.Count];
        _purchase = createPurchase(cells, _prices, _demand);
    }

    /// <returns>The least bound met, or infinity if the work allows no search.</returns>
    public static double LeastBound(
        ArraySegment<Prospect> stretch,
        int processors,
        PurchaseFactory createPurchase,
        long workPerProspect,
        CancellationToken cancellation
    )
    {
        var least = double.PositiveInfinity;
        var steps = Math.Min(MaxSteps, workPerProspect / (WorkPerProspect + MinCellsPerProspect));
        if (steps < MinSteps || cancellation.IsCancellationRequested)
        {
            return least;
        }

        var cells = new TimeCells(stretch, cellsPerProspect: ((double)workPerProspect / steps) - WorkPerProspect);
        var prices = new TimePrices(stretch, processors, createPurchase, cells);
        for (var step = 0; step < steps && !cancellation.IsCancellationRequested; step++)
        {
            least = Math.Min(least, prices.Bound());
            prices.Adjust(FirstStepSize * Math.Pow(StepDecay, (double)step / steps));
        }

        return least;
    }

    private static double[] TopRates(ReadOnlySpan<Prospect> prospects, TimeCells cells)
    {
        var rates = new double[cells.Count];
        for (var i = 0; i < prospects.Length; i++)
        {
            var (first, end) = cells.SpanOf(i);
            for (var cell = first; cell < end; cell++)
            {
                rates[cell] = Math.Max(rates[cell], prospects[i].Rate);
            }
        }

        return rates;
    }

    private double Bound()
    {
        Array.Clear(_demand);
        var bound = 0.0;
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            bound += _processors * _prices[cell] * _cells.Length(cell);
        }

        for (var i = 0; i < _prospects.Count; i++)
        {
            var (first, end) = _cells.SpanOf(i);
            bound += _purchase.Make(_prospects[i], first, end);
        }

        return bound;
    }

    private void Adjust(double stepSize)
    {
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            var excess = (_demand[cell] / _cells.Length(cell) / _processors) - 1;
            _directions[cell] = (_directions[cell] + Math.Clamp(excess, -1, 2)) / 2;
            var price = _prices[cell] + (stepSize * _topRates[cell] * _directions[cell]);
            _prices[cell] = Math.Clamp(price, 0, _topRates[cell]);
        }
    }
}
