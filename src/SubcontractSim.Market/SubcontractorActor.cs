using Akka.Actor;
using Akka.Event;
using SubcontractSim.Market.External;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>Collects the bids, has them scheduled and priced, sends out the contracts and checks the reports.</summary>
internal sealed class SubcontractorActor : UntypedActor, IWithTimers
{
    private static readonly TimeSpan ProgressCheckInterval = TimeSpan.FromSeconds(30);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private OpenRound? _round;

    // Whether the round has moved on since the last progress check.
    private bool _hasProgressed;

    private enum State
    {
        Collecting,
        Scheduling,
        Settling,
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => ScheduleProgressCheck();

    protected override void PreRestart(Exception reason, object message) =>
        FailRound($"The subcontractor crashed: {reason.Message}");

    protected override void PostStop() => FailRound("The subcontractor was stopped.");

    protected override void OnReceive(object message)
    {
        if (_log.IsDebugEnabled && message is (Submit or Report))
        {
            _log.Debug("agent {Agent} → subcontractor: {Message}", Sender.Path.Name, message.ToString());
        }

        switch (message)
        {
            case Open open:
                BeginRound(open);
                break;
            case CheckProgress:
                FailIfStalled();
                ScheduleProgressCheck();
                break;
            case RoundMessage current when current.Round == _round?.Number:
                HandleInRound(_round, current);
                break;
            case not RoundMessage:
                Unhandled(message);
                break;
        }
    }

    private void HandleInRound(OpenRound round, RoundMessage message)
    {
        switch (round.State, message)
        {
            case (State.Collecting, Submit submit):
                CollectSubmission(round, submit);
                break;
            case (State.Scheduling, Solved solved):
                AnswerAllAgents(round, solved.Award);
                break;
            case (State.Settling, Submit repeated):
                AnswerAgent(round, repeated.Agent); // The agent may have lost its answer in a crash.
                break;
            case (State.Settling, Report report):
                CollectReport(round, report);
                break;
            case (_, Abandon abandon):
                FailRound(abandon.Cause, abandon.Error);
                break;
        }
    }

    private void BeginRound(Open open)
    {
        FailRound("The next round began.");
        _round = new OpenRound(open, Sender);
        _hasProgressed = true;
        SolveIfAllSubmitted(_round);
    }

    private void CollectSubmission(OpenRound round, Submit submit)
    {
        var isFirst = round.Ledger.RecordSubmission(submit.Agent, submit.Duration, submit.Bid);
        if (!isFirst)
        {
            return;
        }

        round.Agents[submit.Agent] = Sender;
        _hasProgressed = true;
        SolveIfAllSubmitted(round);
    }

    private void SolveIfAllSubmitted(OpenRound round)
    {
        if (round.Ledger.AllSubmitted)
        {
            StartSolving(round);
        }
    }

    // The policy runs off the actor's thread, so that a long search holds up no actor.
    private void StartSolving(OpenRound round)
    {
        round.State = State.Scheduling;
        var solving = Task.Run(() => round.Decide(round.Ledger.ToInstance()));
        solving.PipeTo(
            Self,
            success: award => new Solved(round.Number, award),
            failure: error => new Abandon(round.Number, DescribePolicyFailure(error), error)
        );
    }

    private static string DescribePolicyFailure(Exception error)
    {
        var cause = error.GetBaseException();
        return cause is ProgramFaultException ? cause.Message : $"The policy failed: {cause.Message}";
    }

    private void AnswerAllAgents(OpenRound round, Award award)
    {
        round.State = State.Settling;
        _hasProgressed = true;
        round.Ledger.RecordAward(award);
        for (var agent = 0; agent < round.Agents.Length; agent++)
        {
            AnswerAgent(round, agent);
        }

        // A round with no agents gets no report, so it ends here.
        FinishIfAllReported(round);
    }

    private void AnswerAgent(OpenRound round, int agent)
    {
        var contract = round.Ledger.ContractFor(agent, round.Number);
        RoundMessage answer = contract is null ? round.Refusal : contract;
        if (_log.IsDebugEnabled)
        {
            _log.Debug("subcontractor → agent {Agent}: {Message}", agent + 1, answer.ToString());
        }

        round.Agents[agent].Tell(answer, ActorRefs.NoSender);
    }

    private void CollectReport(OpenRound round, Report report)
    {
        var isFirst = round.Ledger.RecordReport(report.Agent, report.Settlement);
        if (isFirst)
        {
            _hasProgressed = true;
        }

        FinishIfAllReported(round);
    }

    private void FinishIfAllReported(OpenRound round)
    {
        if (!round.Ledger.AllReported)
        {
            return;
        }

        try
        {
            EndRound(round.Ledger.ToOutcome());
        }
        catch (RoundFailedException failure)
        {
            FailRound(failure.Message);
        }
    }

    private void FailIfStalled()
    {
        // While the policy runs, no agent has anything to send.
        if (_round is not null && _round.State != State.Scheduling && !_hasProgressed)
        {
            FailRound(_round.Ledger.DescribeSilentAgents());
        }

        _hasProgressed = false;
    }

    // A periodic timer could fire twice in a row after the process was suspended, which would look like a stall.
    private void ScheduleProgressCheck() =>
        Timers.StartSingleTimer(nameof(CheckProgress), CheckProgress.Instance, ProgressCheckInterval);

    /// <summary>Does nothing if no round is open.</summary>
    private void FailRound(string cause, Exception? error = null)
    {
        if (_round is not null)
        {
            EndRound(new Akka.Actor.Status.Failure(new RoundFailedException(cause, error)));
        }
    }

    private void EndRound(object replyToCaller)
    {
        _round?.Caller.Tell(replyToCaller);
        _round = null;
    }

    private sealed class OpenRound(Open open, IActorRef caller)
    {
        public long Number { get; } = open.Round;

        public Func<Instance, Award> Decide { get; } = open.Decide;

        public IActorRef Caller { get; } = caller;

        public State State { get; set; } = State.Collecting;

        public Ledger Ledger { get; } = new(open.Agents, open.Processors);

        public IActorRef[] Agents { get; } = new IActorRef[open.Agents];

        /// <summary>One message serves for all refused agents.</summary>
        public Refusal Refusal { get; } = new(open.Round);
    }
}
