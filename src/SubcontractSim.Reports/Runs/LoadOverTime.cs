using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Runs;

/// <summary>The mean numbers of orders in hand and of busy processors, in each span of the market's clock.</summary>
internal sealed class LoadOverTime
{
    private const int MaxSpans = 200;

    public LoadOverTime(Run run)
    {
        var round = run.Outcome.LastRound;
        var orders = OrderStretches(run);
        var pieces = PieceStretches(run);
        Whole = Stretch.Whole(run, round);

        var changes = orders.Concat(pieces).SelectMany(stretch => new[] { stretch.Start, stretch.End });
        var someChanges = changes
            .Prepend(Whole.End)
            .Prepend(Whole.Start)
            .Select(Whole.Clamp)
            .Distinct()
            .Take(MaxSpans + 2)
            .ToList();
        IsAveraged = someChanges.Count > MaxSpans + 1;
        Edges = IsAveraged ? EvenEdges(Whole) : [.. someChanges.Order()];
        InHand = MeanCounts(orders);
        Busy = MeanCounts(pieces);
    }

    public Stretch Whole { get; }

    /// <summary>
    /// Whether the spans are of equal length. Otherwise one ends at each change, so the counts are exact.
    /// </summary>
    public bool IsAveraged { get; }

    /// <summary>The start of each span, and then the end of the last.</summary>
    public double[] Edges { get; }

    public double[] InHand { get; }

    /// <summary>A processor is busy during a set-up too.</summary>
    public double[] Busy { get; }

    /// <summary>When each order of the last round is in hand.</summary>
    public static IEnumerable<Stretch> OrderStretches(Run run) =>
        run.AgentsIn(run.Outcome.LastRound).Select(row => new Stretch(row.Agent.Order.Arrival, row.Account.Completion));

    /// <summary>When each piece of the last round holds its processor.</summary>
    public static IEnumerable<Stretch> PieceStretches(Run run) =>
        run.Outcome.LastRound.Pieces.Select(piece => new Stretch(piece.Start - piece.Setup, piece.End));

    private static double[] EvenEdges(Stretch whole) =>
        [
            .. Enumerable
                .Range(0, MaxSpans)
                .Select(span => whole.Start + (whole.Length * span / MaxSpans))
                .Append(whole.End)
                .Distinct(),
        ];

    private double[] MeanCounts(IEnumerable<Stretch> stretches)
    {
        // A stretch adds 1 from its start onwards, and takes 1 away from its end onwards.
        var means = new double[Edges.Length - 1];
        var changesAtEdge = new int[Edges.Length];
        foreach (var stretch in stretches)
        {
            AddChange(Whole.Clamp(stretch.Start), 1);
            AddChange(Whole.Clamp(stretch.End), -1);
        }

        var count = 0;
        for (var span = 0; span < means.Length; span++)
        {
            count += changesAtEdge[span];
            means[span] += count;
        }

        return means;

        void AddChange(double time, int change)
        {
            var found = Array.BinarySearch(Edges, time);
            if (found >= 0)
            {
                changesAtEdge[found] += change;
                return;
            }

            var next = ~found;
            changesAtEdge[next] += change;
            means[next - 1] += change * (Edges[next] - time) / (Edges[next] - Edges[next - 1]);
        }
    }
}
