using Akka.Actor;

namespace SubcontractSim.Market.Actors;

/// <summary>Hands each message to the <see cref="OpenRound"/>, and fails a round that cannot finish.</summary>
internal sealed class SubcontractorActor : ActorBase, IWithTimers
{
    private static readonly TimeSpan ProgressCheckInterval = TimeSpan.FromSeconds(30);

    private OpenRound? _round;

    // Whether the round has moved on since the last progress check.
    private bool _hasProgressed;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => ScheduleProgressCheck();

    protected override void PreRestart(Exception reason, object message) =>
        FailRound($"The subcontractor crashed: {reason.Message}", reason);

    protected override void PostStop() => FailRound("The subcontractor was stopped.");

    protected override bool Receive(object message)
    {
        switch (message)
        {
            case Open open:
                BeginRound(open);
                break;
            case RoundMessage current when current.Round == _round?.Open.Round:
                HandleInRound(_round, current);
                break;
            case CheckProgress:
                FailIfStalled();
                ScheduleProgressCheck();
                break;
            default:
                // A message from another round counts as handled, although it is ignored.
                return message is RoundMessage;
        }

        if (_round is { IsSettled: true })
        {
            _round = null;
        }

        return true;
    }

    private void BeginRound(Open open)
    {
        FailRound("The next round began.");
        _round = open.Relay is { } relay ? new ClockRound(open, relay) : new BatchRound(open, Self);
        _hasProgressed = true;
        open.Narrator?.LogOpening();
        _round.Begin();
    }

    private void HandleInRound(OpenRound round, RoundMessage message)
    {
        if (round.Open.Cancellation.IsCancellationRequested)
        {
            FailRound("It was cancelled.");
            return;
        }

        if (message is Abandon abandon)
        {
            FailRound(abandon.Cause, abandon.Error);
            return;
        }

        _hasProgressed = true;
        try
        {
            round.Handle(message, Sender);
        }
        catch (RoundFailedException failure)
        {
            FailRound(failure.Message, failure.InnerException);
        }
    }

    private void FailIfStalled()
    {
        if (_round is { IsSearching: false } && !_hasProgressed)
        {
            FailRound(_round.DescribeSilence());
        }

        _hasProgressed = false;
    }

    // A periodic timer could fire twice in a row after the process was suspended, which would look like a stall.
    private void ScheduleProgressCheck() =>
        Timers.StartSingleTimer(nameof(CheckProgress), CheckProgress.Instance, ProgressCheckInterval);

    /// <summary>Does nothing if no round is open.</summary>
    private void FailRound(string cause, Exception? error = null)
    {
        if (_round is null)
        {
            return;
        }

        _round.Open.Narrator?.LogFailure(cause);
        _round.Open.Reply.SetException(new RoundFailedException(cause, error));
        _round = null;
    }
}
