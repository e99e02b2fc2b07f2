using Akka.Actor;
using Akka.Event;

namespace SubcontractSim.Market;

/// <summary>Collects the jobs, has the policy schedule them, sends out the contracts and checks the reports.</summary>
internal sealed class SubcontractorActor : UntypedActor, IWithTimers
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private OpenRound? _round;
    private bool _hasProgressed;

    private enum State
    {
        Collecting,
        Scheduling,
        Settling,
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => CheckLater();

    protected override void PreRestart(Exception reason, object message) =>
        Fail($"The subcontractor crashed: {reason.Message}");

    protected override void PostStop() => Fail("The subcontractor was stopped.");

    protected override void OnReceive(object message)
    {
        if (_log.IsDebugEnabled && message is (Submit or Report))
        {
            _log.Debug("agent {Agent} → subcontractor: {Message}", Sender.Path.Name, message.ToString());
        }

        switch (message)
        {
            case Open open:
                Begin(open);
                break;
            case CheckProgress:
                FailIfStalled();
                break;
            case RoundMessage current when current.Round == _round?.Terms.Round:
                Handle(_round, current);
                break;
            case not RoundMessage:
                Unhandled(message);
                break;
        }
    }

    private void Handle(OpenRound round, RoundMessage message)
    {
        switch (round.State, message)
        {
            case (State.Collecting, Submit submit):
                Collect(round, submit);
                break;
            case (State.Scheduling, Solved solved):
                Award(round, solved);
                break;
            case (State.Settling, Submit again):
                Answer(round, again.Agent); // The agent may have lost its answer in a crash.
                break;
            case (State.Settling, Report report):
                _hasProgressed |= round.Ledger.Report(report.Agent, report.Settlement);
                CloseIfSettled(round);
                break;
            case (_, Abandon abandon):
                Fail(abandon.Cause);
                break;
        }
    }

    private void Begin(Open open)
    {
        Fail("The next round began.");
        (_round, _hasProgressed) = (new OpenRound(open, Sender), true);
        ScheduleIfCollected(_round);
    }

    private void Collect(OpenRound round, Submit submit)
    {
        if (round.Ledger.Submit(submit.Agent, submit.Job))
        {
            (round.Agents[submit.Agent], _hasProgressed) = (Sender, true);
            ScheduleIfCollected(round);
        }
    }

    // The policy runs off the actor's thread, so that a long search holds up no actor.
    private void ScheduleIfCollected(OpenRound round)
    {
        if (!round.Ledger.AllSubmitted)
        {
            return;
        }

        round.State = State.Scheduling;
        Task.Run(() => round.Terms.Solve(round.Ledger.ToInstance()))
            .PipeTo(
                Self,
                success: solution => new Solved(round.Terms.Round, solution),
                failure: error => new Abandon(
                    round.Terms.Round,
                    $"The policy failed: {error.GetBaseException().Message}"
                )
            );
    }

    private void Award(OpenRound round, Solved solved)
    {
        (round.State, _hasProgressed) = (State.Settling, true);
        round.Ledger.Award(solved.Solution);
        for (var agent = 0; agent < round.Agents.Length; agent++)
        {
            Answer(round, agent);
        }

        CloseIfSettled(round);
    }

    private void Answer(OpenRound round, int agent)
    {
        RoundMessage answer = round.Ledger.PieceOf(agent) is { } piece
            ? new Contract(round.Terms.Round, piece)
            : round.Refusal;
        if (_log.IsDebugEnabled)
        {
            _log.Debug("subcontractor → agent {Agent}: {Message}", agent + 1, answer.ToString());
        }

        round.Agents[agent].Tell(answer, ActorRefs.NoSender);
    }

    private void CloseIfSettled(OpenRound round)
    {
        try
        {
            if (round.Ledger.AllReported)
            {
                End(round.Ledger.Close());
            }
        }
        catch (RoundFailedException failure)
        {
            Fail(failure.Message);
        }
    }

    // The timer is set anew at each check, so checks cannot bunch up after the process was suspended.
    private void FailIfStalled()
    {
        if (_round is { State: not State.Scheduling } && !_hasProgressed)
        {
            Fail(_round.Ledger.DescribeSilence());
        }

        _hasProgressed = false;
        CheckLater();
    }

    private void CheckLater() => Timers.StartSingleTimer(nameof(CheckProgress), CheckProgress.Instance, Patience);

    private void Fail(string cause)
    {
        if (_round is not null)
        {
            End(new Status.Failure(new RoundFailedException(cause)));
        }
    }

    private void End(object answer)
    {
        _round?.Caller.Tell(answer);
        _round = null;
    }

    private sealed record OpenRound(Open Terms, IActorRef Caller)
    {
        public State State { get; set; }

        public Ledger Ledger { get; } = new(Terms.Agents, Terms.Processors);

        public IActorRef[] Agents { get; } = new IActorRef[Terms.Agents];

        public Refusal Refusal { get; } = new(Terms.Round);
    }
}
