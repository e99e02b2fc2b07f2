using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>
/// Finds the single piece that gains an order most at the cells' prices. Let V(t) be the integral until t of the
/// order's rate less the price. A piece that is set up from a and ends at b gains V(b) − V(a), less the piece's cost
/// and the rate that it does not earn during the set-up. V is linear within a cell. So the best piece either has both
/// ends at cell edges, or has one end at an edge and is as long as possible.
/// </summary>
internal sealed class SinglePiece(TimeCells cells, double[] prices, ProcessorTerms terms)
{
    // The edges within the order's life, with V at each and its slope after each.
    private readonly List<Edge> _edges = [];

    // Indexes of the edges at which a piece may still begin, by rising time and rising V.
    private int[] _starts = [];
    private Found _best;
    private double _fixedLoss;

    /// <returns>A gain of 0 if no piece pays.</returns>
    public Found FindBest(Prospect prospect, int firstCell, int endCell)
    {
        ListEdges(prospect, firstCell, endCell);
        _best = default;
        _fixedLoss = terms.NetPieceCost + (prospect.Rate * terms.Setup);
        var edges = CollectionsMarshal.AsSpan(_edges);
        TryPiecesEndingAtEdges(edges, prospect);
        TryLongestPiecesFromEdges(edges, prospect);
        return _best;
    }

    private void ListEdges(Prospect prospect, int firstCell, int endCell)
    {
        _edges.Clear();
        var time = prospect.Earliest;
        var value = 0.0;
        for (var cell = firstCell; cell < endCell; cell++)
        {
            var slope = prospect.Rate - prices[cell];
            _edges.Add(new Edge(time, value, slope));
            var next = double.MinNative(cells.Edges[cell + 1], prospect.End);
            value += slope * (next - time);
            time = next;
        }

        _edges.Add(new Edge(time, value, Slope: 0));
        if (_starts.Length < _edges.Count)
        {
            _starts = new int[2 * _edges.Count];
        }
    }

    /// <summary>The later a piece ends, the less work is left for it, so the window of its starts slides on.</summary>
    private void TryPiecesEndingAtEdges(ReadOnlySpan<Edge> edges, Prospect prospect)
    {
        var firstStart = 0;
        var startCount = 0;
        var beforeEarliest = 0;
        for (var end = 1; end < edges.Length; end++)
        {
            while (startCount > firstStart && edges[_starts[startCount - 1]].Value >= edges[end - 1].Value)
            {
                startCount--;
            }

            _starts[startCount] = end - 1;
            startCount++;

            var longestWork = (prospect.End - edges[end].Time) / terms.Speed;
            var earliest = double.MaxNative(prospect.Earliest, edges[end].Time - terms.Setup - longestWork);
            while (firstStart < startCount && edges[_starts[firstStart]].Time < earliest)
            {
                firstStart++;
            }

            while (beforeEarliest + 1 < end && edges[beforeEarliest + 1].Time <= earliest)
            {
                beforeEarliest++;
            }

            Try(edges[beforeEarliest].At(earliest), edges[end]);
            if (firstStart < startCount)
            {
                Try(edges[_starts[firstStart]], edges[end]);
            }
        }
    }

    private void TryLongestPiecesFromEdges(ReadOnlySpan<Edge> edges, Prospect prospect)
    {
        var privateShare = 1 / (1 + terms.Speed);
        var beforeEnd = 0;
        foreach (var start in edges)
        {
            var workStart = start.Time + terms.Setup;
            if (workStart >= prospect.End)
            {
                return;
            }

            var end = workStart + (privateShare * (prospect.End - workStart));
            while (beforeEnd + 1 < edges.Length && edges[beforeEnd + 1].Time <= end)
            {
                beforeEnd++;
            }

            Try(start, edges[beforeEnd].At(end));
        }
    }

    private void Try(Edge start, Edge end)
    {
        var gain = end.Value - start.Value - _fixedLoss;
        if (gain > _best.Gain)
        {
            _best = new Found(gain, start.Time, end.Time);
        }
    }

    internal readonly record struct Found(double Gain, double SetupStart, double End);

    private readonly record struct Edge(double Time, double Value, double Slope)
    {
        /// <summary>A later point of the same cell.</summary>
        public Edge At(double time) => new(time, Value + (Slope * (time - Time)), Slope);
    }
}
