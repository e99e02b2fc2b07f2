using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Cluster;

/// <summary>
/// A worker's slot, as the coordinator sees it. Each batch is answered once: by its results, or by none.
/// </summary>
internal sealed class RemoteSlot(string owner, int slotIndex, Action<Batch> send) : ISlot
{
    private readonly Lock _lock = new();
    private PendingBatch? _pending;
    private long _batchCount;

    public string Owner => owner;

    public bool IsLost { get; private set; }

    public async Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation)
    {
        var answer = new TaskCompletionSource<IReadOnlyList<TrialResult>>(
            TaskCreationOptions.RunContinuationsAsynchronously
        );
        lock (_lock)
        {
            if (IsLost)
            {
                return [];
            }

            _batchCount++;
            _pending = new PendingBatch(new Batch(slotIndex, _batchCount, batch), answer);
            send(_pending.Batch);
        }

        using var registration = cancellation.Register(MarkLost);
        return await answer.Task;
    }

    /// <summary>Sends the pending batch again, in case it or its results were lost on the way.</summary>
    public void ResendPendingBatch()
    {
        lock (_lock)
        {
            if (_pending is not null)
            {
                send(_pending.Batch);
            }
        }
    }

    /// <summary>Takes the results of the pending batch. Any others are late or repeated, and are dropped.</summary>
    public void Accept(Results results)
    {
        lock (_lock)
        {
            if (_pending is null || !BelongTo(results, _pending.Batch))
            {
                return;
            }

            _pending.Answer.SetResult(results.Trials);
            _pending = null;
        }
    }

    /// <summary>Gives up on the slot, so that its pending batch is handed out again.</summary>
    public void MarkLost()
    {
        lock (_lock)
        {
            IsLost = true;
            _pending?.Answer.SetResult([]);
            _pending = null;
        }
    }

    // A slot may stop before the end of its batch, so the results need only match the batch's first trials.
    private static bool BelongTo(Results results, Batch batch)
    {
        var playedTrials = results.Trials.Select(result => result.Trial);
        var firstTrials = batch.Trials.Take(results.Trials.Count);
        return results.Number == batch.Number && playedTrials.SequenceEqual(firstTrials);
    }

    private sealed record PendingBatch(Batch Batch, TaskCompletionSource<IReadOnlyList<TrialResult>> Answer);
}
