using System.Threading.Channels;
using Akka.Actor;
using Akka.Streams;
using Akka.Streams.Dsl;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Running;

/// <summary>How far a study has got, in runs.</summary>
/// <param name="Needed">The runs known to be needed, which grows while a precision has not been reached.</param>
/// <param name="PlayedBy">The runs that each process has played since the study was started or resumed.</param>
public sealed record StudyProgress(long Done, long Needed, IReadOnlyDictionary<string, long> PlayedBy);

/// <summary>
/// Maps lanes over a study's trials. A lane gets its next batch only when the store has its last one, so work is made
/// no faster than it is kept. Lanes may come and go at any time.
/// </summary>
public sealed class StudyRunner
{
    private const int MostLanes = 4096;

    // Keeps a batch's results small, in memory and on the wire.
    private const int MostValuesInABatch = 40_000;

    private readonly Lock _gate = new();
    private readonly Store _store;
    private readonly Agenda _agenda;
    private readonly Channel<Assignment> _assignments = Channel.CreateUnbounded<Assignment>();
    private readonly Queue<(ILane Lane, int Appetite)> _idle = new();
    private readonly Dictionary<string, long> _playedBy = [];
    private int _busy;
    private bool _isDealing;

    /// <summary>Finds out what the store lacks. Trials with a failed run are tried again.</summary>
    public StudyRunner(Store store)
    {
        _store = store;
        var sound = store.Trials().Where(trial => trial.Runs.All(run => run.Status != RunStatus.Failed));
        _agenda = new Agenda(store.Manifest.Points, Policies, store.Manifest.Replications, sound);
    }

    /// <summary>Raised for each result, once it is stored.</summary>
    public event Action<TrialResult>? Stored;

    public StudyProgress Progress
    {
        get
        {
            lock (_gate)
            {
                return new StudyProgress(
                    _agenda.Settled * Policies,
                    _agenda.Needed * Policies,
                    _playedBy.ToDictionary()
                );
            }
        }
    }

    private int Policies => _store.Manifest.Policies.Count;

    public void Add(ILane lane)
    {
        lock (_gate)
        {
            _playedBy.TryAdd(lane.Owner, 0);
            _idle.Enqueue((lane, 1));
            Deal();
        }
    }

    /// <summary>Runs until the study is finished or cancelled. Either way, all that was played is stored.</summary>
    /// <exception cref="StoreException">The store cannot be written.</exception>
    public async Task RunAsync(ActorSystem system, CancellationToken cancellation)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = ended.Token;
        SetDealing(true);
        using var registration = token.Register(() => SetDealing(false));
        try
        {
            await Source
                .ChannelReader(_assignments.Reader)
                .SelectAsyncUnordered(MostLanes, async work => new Played(
                    work,
                    await work.Lane.PlayAsync(work.Trials, token)
                ))
                .RunForeach(Keep, system.Materializer());
        }
        finally
        {
            await ended.CancelAsync();
        }
    }

    private void SetDealing(bool isDealing)
    {
        lock (_gate)
        {
            _isDealing = isDealing;
            Deal();
            if (!isDealing)
            {
                _assignments.Writer.TryComplete();
            }
        }
    }

    private void Keep(Played played)
    {
        var ((lane, trials, appetite), results) = played;
        _store.Add(results);
        lock (_gate)
        {
            _busy--;
            _playedBy[lane.Owner] += results.Count * Policies;
            foreach (var (index, trial) in trials.Index())
            {
                if (index < results.Count)
                {
                    _agenda.Settle(results[index]);
                }
                else
                {
                    _agenda.Return(trial);
                }
            }

            // A batch grows until it no longer fits the lane's time slice.
            var largest = Math.Max(1, MostValuesInABatch / (Policies * (_store.Manifest.Metrics.Count + 10)));
            var next = results.Count < trials.Count ? results.Count : Math.Max(appetite, 4 * results.Count);
            _idle.Enqueue((lane, Math.Clamp(next, 1, largest)));
            Deal();
        }

        foreach (var result in results)
        {
            Stored?.Invoke(result);
        }
    }

    private void Deal()
    {
        while (_isDealing && _idle.TryPeek(out var next))
        {
            // No lane takes more than its share of what is left, so that all finish together.
            var share = ((_agenda.Needed - _agenda.Settled) / (_busy + _idle.Count)) + 1;
            if (!next.Lane.IsLost)
            {
                if (_agenda.Take((int)Math.Min(next.Appetite, share)) is not { Count: > 0 } trials)
                {
                    break;
                }

                _busy++;
                _assignments.Writer.TryWrite(new Assignment(next.Lane, trials, next.Appetite));
            }

            _idle.Dequeue();
        }

        if (_isDealing && _agenda.IsFinished)
        {
            _assignments.Writer.TryComplete();
        }
    }

    private sealed record Assignment(ILane Lane, IReadOnlyList<Trial> Trials, int Appetite);

    private sealed record Played(Assignment Assignment, IReadOnlyList<TrialResult> Results);
}
