namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>A stretch cut into cells of time, each of which has one price.</summary>
internal sealed class TimeCells
{
    // The shares of an order's span near which it is likely to complete. Its start and end are cuts too.
    private static readonly double[] Fractions = [0.5, 0.75, 0.875];

    private readonly (int First, int End)[] _spans;

    /// <summary>Merges neighbouring cells until a prospect spans about the given number at most, on average.</summary>
    public TimeCells(ReadOnlySpan<Prospect> prospects, double cellsPerProspect)
    {
        var cuts = Cut(prospects);
        _spans = new (int, int)[prospects.Length];
        var spanned = 0L;
        var first = 0;
        for (var i = 0; i < prospects.Length; i++)
        {
            while (cuts[first] < prospects[i].Earliest)
            {
                first++;
            }

            var end = Array.BinarySearch(cuts, first, cuts.Length - first, prospects[i].End);
            _spans[i] = (first, end);
            spanned += end - first;
        }

        var stride = (int)Math.Ceiling(spanned / (cellsPerProspect * prospects.Length));
        Count = (cuts.Length + stride - 2) / stride;
        Edges = new double[Count + 1];
        for (var edge = 0; edge <= Count; edge++)
        {
            Edges[edge] = cuts[Math.Min(edge * stride, cuts.Length - 1)];
        }

        foreach (ref var span in _spans.AsSpan())
        {
            span = (span.First / stride, (span.End + stride - 1) / stride);
        }
    }

    public int Count { get; }

    /// <summary>Cell i lasts from edge i to edge i + 1.</summary>
    public double[] Edges { get; }

    /// <summary>The first cell that a prospect overlaps, and the one after its last.</summary>
    public (int First, int End) SpanOf(int prospect) => _spans[prospect];

    public double Length(int cell) => Edges[cell + 1] - Edges[cell];

    /// <summary>How much of a cell lies between two times.</summary>
    public double Overlap(int cell, double from, double to) =>
        double.MinNative(Edges[cell + 1], to) - double.MaxNative(Edges[cell], from);

    private static double[] Cut(ReadOnlySpan<Prospect> prospects)
    {
        var cuts = new List<double>(prospects.Length * (Fractions.Length + 2));
        foreach (var prospect in prospects)
        {
            cuts.Add(prospect.Earliest);
            cuts.Add(prospect.End);
            foreach (var fraction in Fractions)
            {
                cuts.Add(prospect.Start + (fraction * (prospect.End - prospect.Start)));
            }
        }

        cuts.Sort();
        return [.. cuts.Where((cut, i) => i == 0 || cut != cuts[i - 1])];
    }
}
