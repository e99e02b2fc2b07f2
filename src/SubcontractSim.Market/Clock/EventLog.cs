using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Clock;

/// <summary>
/// The record of a round on the clock. The pieces follow from its events. It keeps no event, since there may be
/// millions, but passes each on to a reader.
/// </summary>
internal sealed class EventLog(int agents, Terms terms, Action<MarketEvent>? reader)
{
    // By processor, from 0: when the set-up of its running piece began.
    private readonly Moment[] _begunAt = new Moment[terms.Processors];

    // Each agent's pieces are chained from its last to its first. A link is a piece's index plus 1, and 0 ends it.
    private readonly int[] _lastPieceLinks = new int[agents];
    private readonly List<int> _earlierPieceLinks = new(ExpectedPieces(agents));

    /// <summary>In the order in which they ended.</summary>
    public List<Piece> Pieces { get; } = new(ExpectedPieces(agents));

    public int Interruptions { get; private set; }

    public void Add(MarketEvent happening)
    {
        reader?.Invoke(happening);
        switch (happening.Kind)
        {
            case EventKind.Start:
                _begunAt[happening.Processor - 1] = happening.At;
                break;
            case EventKind.Cut:
                Interruptions++;
                EndPiece(happening);
                break;
            case EventKind.Completion when happening.Processor > 0:
                EndPiece(happening);
                break;
        }
    }

    /// <summary>In order of time.</summary>
    public Piece[] PiecesOf(int agent)
    {
        var count = 0;
        for (var link = _lastPieceLinks[agent]; link > 0; link = _earlierPieceLinks[link - 1])
        {
            count++;
        }

        var pieces = count == 0 ? [] : new Piece[count];
        for (var link = _lastPieceLinks[agent]; link > 0; link = _earlierPieceLinks[link - 1])
        {
            count--;
            pieces[count] = Pieces[link - 1];
        }

        return pieces;
    }

    // Most orders get one piece or none, and interruptions add some.
    private static int ExpectedPieces(int agents) => agents + (agents / 4);

    private void EndPiece(MarketEvent end)
    {
        var begunAt = _begunAt[end.Processor - 1];
        var workStart = begunAt + terms.Processor.Setup;
        var length = end.Kind == EventKind.Cut ? end.At.Since(workStart) : Math.Max(0, end.At - workStart);
        var start = length > 0 ? workStart : end.At;
        Pieces.Add(
            new Piece(end.Agent, end.Processor, start.Time, end.At.Time)
            {
                Speed = terms.Processor.Speed,
                Setup = Math.Clamp(end.At - begunAt, 0, terms.Processor.Setup),
                Length = length,
            }
        );
        _earlierPieceLinks.Add(_lastPieceLinks[end.Agent]);
        _lastPieceLinks[end.Agent] = Pieces.Count;
    }
}
