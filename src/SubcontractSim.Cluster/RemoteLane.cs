using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Cluster;

/// <summary>
/// A worker's lane, as the coordinator sees it. Each batch is answered once: by its results, or by none.
/// </summary>
internal sealed class RemoteLane(string owner, int lane, Action<Batch> send) : ILane
{
    private readonly Lock _gate = new();
    private (Batch Batch, TaskCompletionSource<IReadOnlyList<TrialResult>> Answer)? _open;
    private long _batches;

    public string Owner => owner;

    public bool IsLost { get; private set; }

    public async Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation)
    {
        var answer = new TaskCompletionSource<IReadOnlyList<TrialResult>>(
            TaskCreationOptions.RunContinuationsAsynchronously
        );
        lock (_gate)
        {
            if (IsLost)
            {
                return [];
            }

            _open = (new Batch(lane, ++_batches, batch), answer);
            send(_open.Value.Batch);
        }

        using var registration = cancellation.Register(Lose);
        return await answer.Task;
    }

    /// <summary>Sends the open batch again, in case it or its results were lost on the way.</summary>
    public void Remind()
    {
        lock (_gate)
        {
            if (_open is var (batch, _))
            {
                send(batch);
            }
        }
    }

    /// <summary>Takes the results of the open batch. Any others are late or repeated, and are dropped.</summary>
    public void Accept(Results results)
    {
        lock (_gate)
        {
            if (
                _open is var (batch, answer)
                && batch.Number == results.Number
                && results.Trials.Select(result => result.Trial).SequenceEqual(batch.Trials.Take(results.Trials.Count))
            )
            {
                _open = null;
                answer.SetResult(results.Trials);
            }
        }
    }

    /// <summary>Gives up on the lane, so that its open batch is handed out again.</summary>
    public void Lose()
    {
        lock (_gate)
        {
            _open?.Answer.SetResult([]);
            (_open, IsLost) = (null, true);
        }
    }
}
