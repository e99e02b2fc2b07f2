using System.Threading.Channels;
using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Running;

/// <summary>
/// Plays a study's trials on slots, which may come and go at any time. A slot gets its next batch only when the store
/// has its last one, so results never pile up in memory.
/// </summary>
/// <remarks>
/// Other threads only post events. The loop in <see cref="RunAsync"/> handles them one at a time, and nothing else
/// touches the scheduler or the store, so there are no locks.
/// </remarks>
public sealed class StudyRunner
{
    private readonly Channel<RunnerEvent> _events = Channel.CreateUnbounded<RunnerEvent>(
        new UnboundedChannelOptions { SingleReader = true }
    );
    private readonly Store _store;
    private readonly BatchScheduler _scheduler;

    // A slot gives only the stored metrics, and only the payoff has the same index there as in the study's list. So a
    // study that is judged by another metric needs the full list.
    private readonly bool _needsAllMetrics;
    private volatile StudyProgress _progress;

    /// <summary>Finds out what the store lacks. Failed runs, and those that lack a metric, are played again.</summary>
    public StudyRunner(Store store)
    {
        _store = store;
        _needsAllMetrics = store.Manifest.Replications.DependOnResults && store.Manifest.Criterion.Metric != 0;
        Brake = new FailureBrake(store.Manifest);
        _scheduler = new BatchScheduler(store.Manifest, Brake.TrustWhileReading(store.ReusableRuns()));
        _progress = _scheduler.MeasureProgress();
    }

    /// <summary>Raised for each trial, with all its runs, once they are stored.</summary>
    public event Action<TrialResult>? Stored;

    /// <summary>The latest snapshot. Any thread may read it.</summary>
    public StudyProgress Progress => _progress;

    /// <summary>Says which policy stopped the study early, if one did.</summary>
    public FailureBrake Brake { get; }

    /// <summary>Offers a slot. Any thread may call this, before or during <see cref="RunAsync"/>.</summary>
    public void Add(ISlot slot) => Post(new SlotAdded(slot));

    /// <summary>Runs until the study is finished, cancelled or braked. All that was played is stored.</summary>
    /// <param name="system">The actor system that the slots depend on.</param>
    /// <exception cref="StoreException">The store cannot be written.</exception>
    /// <exception cref="RoundFailedException">The actor system ended first.</exception>
    public async Task RunAsync(ActorSystem system, CancellationToken cancellation)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var registration = stopping.Token.Register(() => Post(new StopRequested()));
        _ = FailWhenTerminatedAsync(system);
        try
        {
            await HandleWaitingEventsAsync(stopping);
            while (!IsOver(stopping.Token))
            {
                // After a cancellation, the loop still waits for the results of the busy slots.
                await _events.Reader.WaitToReadAsync(CancellationToken.None);
                await HandleWaitingEventsAsync(stopping);
            }

            if (_store.Manifest.Replications.DependOnResults)
            {
                _store.LimitReplications(_scheduler.Targets);
            }
        }
        finally
        {
            // Stops the slots that are still playing after an error.
            await stopping.CancelAsync();
        }
    }

    private bool IsOver(CancellationToken stopping) =>
        _scheduler.BusySlots == 0 && (_scheduler.IsFinished || stopping.IsCancellationRequested);

    private async Task HandleWaitingEventsAsync(CancellationTokenSource stopping)
    {
        while (_events.Reader.TryRead(out var next))
        {
            switch (next)
            {
                case SlotAdded added:
                    _scheduler.Add(added.Slot);
                    break;
                case BatchPlayed played:
                    StoreResults(played);
                    break;
            }

            // Checked after each event, because fast slots may never let the channel run empty.
            if (Brake.FailingPolicy is not null)
            {
                await stopping.CancelAsync();
            }

            _progress = _scheduler.MeasureProgress();
            StartIdleSlots(stopping.Token);
        }
    }

    private void StoreResults(BatchPlayed played)
    {
        _store.Add(played.Results);
        foreach (var result in played.Results)
        {
            Brake.Add(result);
        }

        var wholeTrials = played.Results.Select(WithEarlierRuns).ToList();
        _scheduler.Complete(played.Assignment, wholeTrials);
        foreach (var result in wholeTrials)
        {
            Stored?.Invoke(result);
        }
    }

    // The stopping rule needs the runs of all policies, and the agenda does not hold those that were stored.
    private TrialResult WithEarlierRuns(TrialResult played) =>
        played.Trial.StoredRuns > 0 || _needsAllMetrics ? _store.ReadWhole(played.Trial) : played;

    private void StartIdleSlots(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested && _scheduler.AssignNext() is { } assignment)
        {
            _ = PlayAndPostAsync(assignment, stopping);
        }
    }

    private async Task PlayAndPostAsync(Assignment assignment, CancellationToken stopping)
    {
        try
        {
            var results = await assignment.Slot.PlayAsync(assignment.Trials, stopping);
            Post(new BatchPlayed(assignment, results));
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    private async Task FailWhenTerminatedAsync(ActorSystem system)
    {
        await system.WhenTerminated;
        Fail(new RoundFailedException("The actor system ended before the study did."));
    }

    private void Post(RunnerEvent runnerEvent) => _events.Writer.TryWrite(runnerEvent);

    /// <summary>Makes the loop throw the error, once it has handled the events that came before.</summary>
    private void Fail(Exception error) => _events.Writer.TryComplete(error);

    private abstract record RunnerEvent;

    private sealed record SlotAdded(ISlot Slot) : RunnerEvent;

    private sealed record BatchPlayed(Assignment Assignment, IReadOnlyList<TrialResult> Results) : RunnerEvent;

    /// <summary>Only wakes the loop, so that it sees a cancellation while no slot is busy.</summary>
    private sealed record StopRequested : RunnerEvent;
}
