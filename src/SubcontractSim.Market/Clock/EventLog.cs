using System.Runtime.InteropServices;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Clock;

/// <summary>
/// The record of a round on the clock. The pieces follow from its events. It keeps no event, since there may be
/// millions, but passes each on to a reader.
/// </summary>
internal sealed class EventLog(Terms terms, Action<MarketEvent>? reader)
{
    // By processor, from 0: when the set-up of its running piece began.
    private readonly Moment[] _begunAt = new Moment[terms.Processors];

    // The pieces so far of each unfinished order that has any, by agent.
    private readonly Dictionary<int, List<Piece>> _cutPieces = [];

    public int Interruptions { get; private set; }

    /// <summary>Adds any event but a completion.</summary>
    public void Add(MarketEvent happening)
    {
        reader?.Invoke(happening);
        if (happening.Kind == EventKind.Start)
        {
            _begunAt[happening.Processor - 1] = happening.At;
        }
        else if (happening.Kind == EventKind.Cut)
        {
            Interruptions++;
            ref var pieces = ref CollectionsMarshal.GetValueRefOrAddDefault(_cutPieces, happening.Agent, out _);
            pieces ??= new List<Piece>(capacity: 1);
            pieces.Add(PieceEndedBy(happening));
        }
    }

    /// <returns>All the pieces of the completed order, in order of time.</returns>
    public Piece[] AddCompletion(MarketEvent completion)
    {
        reader?.Invoke(completion);
        _cutPieces.Remove(completion.Agent, out var cut);
        var earlier = CollectionsMarshal.AsSpan(cut);
        return completion.Processor > 0 ? [.. earlier, PieceEndedBy(completion)] : earlier.ToArray();
    }

    private Piece PieceEndedBy(MarketEvent end)
    {
        var begunAt = _begunAt[end.Processor - 1];
        var workStart = begunAt + terms.Processor.Setup;
        var length = end.Kind == EventKind.Cut ? end.At.Since(workStart) : Math.Max(0, end.At - workStart);
        var start = length > 0 ? workStart : end.At;
        return new Piece(end.Agent, end.Processor, start.Time, end.At.Time)
        {
            Speed = terms.Processor.Speed,
            Setup = length > 0 ? terms.Processor.Setup : end.At - begunAt,
            Length = length,
        };
    }
}
