namespace SubcontractSim.Studies.Running;

/// <summary>Something that plays trials one after another, in this process or on a worker.</summary>
public interface ISlot
{
    /// <summary>The name of the process that the slot is in.</summary>
    string Owner { get; }

    /// <summary>Whether the slot has gone for good, and takes no more batches.</summary>
    bool IsLost { get; }

    /// <summary>
    /// Plays a batch from its start, and returns the results in order. It may return fewer than it was given:
    /// when its time slice ends, when it is cancelled, or when it is lost.
    /// </summary>
    Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation);
}
