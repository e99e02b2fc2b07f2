using SubcontractSim.Studies;

namespace SubcontractSim.Cluster;

// The messages between a coordinator and a worker, in the order in which they are sent. The network may lose any of
// them, so the side that waits asks again every second, and a repeat does no harm.

/// <summary>A message that may cross the network. No other type of ours can.</summary>
internal interface IWireMessage;

/// <summary>
/// From a worker. This and <see cref="TurnedAway"/> must keep their form, so that any two versions can tell
/// that they differ.
/// </summary>
internal sealed record Hello(string Version) : IWireMessage;

/// <summary>To a worker that cannot take part.</summary>
internal sealed record TurnedAway(string Reason) : IWireMessage;

/// <summary>
/// To a worker: a part of the study's <see cref="Briefing"/>, which may be far larger than a frame.
/// </summary>
internal sealed record BriefingPart(int Offset, int Total, byte[] Bytes) : IWireMessage;

/// <summary>From a worker: send the briefing from here on.</summary>
internal sealed record Fetch(int Offset) : IWireMessage;

/// <summary>From a worker: this many slots each want a batch.</summary>
internal sealed record Ready(int Slots) : IWireMessage;

/// <summary>To a worker: work for a slot. A slot's batches are numbered from 1.</summary>
internal sealed record Batch(int Slot, long Number, IReadOnlyList<Trial> Trials) : IWireMessage;

/// <summary>From a worker: a batch's results, which also asks for the slot's next batch.</summary>
internal sealed record Results(int Slot, long Number, IReadOnlyList<TrialResult> Trials) : IWireMessage;

/// <summary>To a worker: the study has ended.</summary>
internal sealed record Dismiss : IWireMessage;

/// <summary>From a worker: I am leaving.</summary>
internal sealed record Farewell : IWireMessage;

/// <summary>From an actor's own timer: ask again.</summary>
internal sealed record Tick
{
    public static TimeSpan Interval { get; } = TimeSpan.FromSeconds(1);
}
