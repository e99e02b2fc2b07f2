using Akka.Actor;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Actors;

/// <summary>Collects the bids, has them scheduled and priced, sends out the contracts and checks the reports.</summary>
internal sealed class SubcontractorActor : ActorBase, IWithTimers
{
    // In a very large market, each report lets one more answer out. This keeps the messages in flight few.
    private const int MaxAwaitedReports = AgentActors.MaxCount;

    private static readonly TimeSpan ProgressCheckInterval = TimeSpan.FromSeconds(30);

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

    protected override bool Receive(object message)
    {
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
            default:
                // A message from another round counts as handled, although it is ignored.
                return message is RoundMessage;
        }

        return true;
    }

    private void HandleInRound(OpenRound round, RoundMessage message)
    {
        if (round.Cancellation.IsCancellationRequested)
        {
            FailRound("It was cancelled.");
            return;
        }

        switch (round.State, message)
        {
            case (State.Collecting, Submit submit):
                CollectSubmission(round, submit);
                break;
            case (State.Scheduling, Solved solved):
                BeginSettling(round, solved.Award);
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
        _round = new OpenRound(open);
        open.Narrator?.LogOpening();
        _hasProgressed = true;
        SolveIfAllSubmitted(_round);
    }

    private void CollectSubmission(OpenRound round, Submit submit)
    {
        var isFirst = round.Ledger.RecordSubmission(submit.Agent, submit.Order);
        if (!isFirst)
        {
            return;
        }

        round.Narrator?.LogSubmission(submit);
        round.Agents[submit.Agent] = new AgentAddress(Sender);
        _hasProgressed = true;
        SolveIfAllSubmitted(round);
    }

    private void SolveIfAllSubmitted(OpenRound round)
    {
        if (!round.Ledger.AllSubmitted)
        {
            return;
        }

        round.State = State.Scheduling;
        if (round.Policy.IsRule)
        {
            Self.Tell(Solve(round));
            return;
        }

        // A search runs off the actor's thread, so that a long one holds up no actor.
        Task.Run(() => Solve(round)).PipeTo(Self);
    }

    private static RoundMessage Solve(OpenRound round)
    {
        try
        {
            return new Solved(round.Number, round.Decide());
        }
        catch (Exception error)
        {
            return new Abandon(round.Number, DescribePolicyFailure(error), error);
        }
    }

    private static string DescribePolicyFailure(Exception error)
    {
        var cause = error.GetBaseException();
        return cause is PolicyFaultException ? cause.Message : $"The policy failed: {cause.Message}";
    }

    private void BeginSettling(OpenRound round, Award award)
    {
        round.State = State.Settling;
        _hasProgressed = true;
        round.Narrator?.LogAward(award);
        round.Ledger.RecordAward(award);
        AnswerMoreAgents(round);

        // A round in which nobody is served may get no report.
        FinishIfAllReported(round);
    }

    private static void AnswerMoreAgents(OpenRound round)
    {
        while (round.Answered < Math.Min(round.Agents.Length, round.Ledger.Reports + MaxAwaitedReports))
        {
            AnswerAgent(round, round.Answered);
            round.Answered++;
        }
    }

    private static void AnswerAgent(OpenRound round, int agent)
    {
        var actor = round.Agents[agent].Actor;
        if (round.Ledger.ContractFor(agent) is { } contract)
        {
            round.Narrator?.LogContract(contract);
            actor.Tell(contract, ActorRefs.NoSender);
            return;
        }

        round.Narrator?.LogRefusal(agent);
        actor.Tell(new Refusal(round.Number, agent, round.AwaitsRefusedAgents), ActorRefs.NoSender);
        if (!round.AwaitsRefusedAgents)
        {
            round.Ledger.RecordRefusal(agent);
        }
    }

    private void CollectReport(OpenRound round, Report report)
    {
        var isFirst = round.Ledger.RecordReport(report.Agent, report.Account);
        if (!isFirst)
        {
            return;
        }

        round.Narrator?.LogReport(report);
        _hasProgressed = true;
        AnswerMoreAgents(round);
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
            round.Ledger.CheckPayments();
            round.Narrator?.LogPayoff(round.Ledger.Award.Payoff);
            round.Reply.SetResult(round.Ledger);
            _round = null;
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
        if (_round is null)
        {
            return;
        }

        _round.Narrator?.LogFailure(cause);
        _round.Reply.SetException(new RoundFailedException(cause, error));
        _round = null;
    }

    /// <summary>An array of these is written without the type check that an array of an interface needs.</summary>
    private readonly record struct AgentAddress(IActorRef Actor);

    private sealed class OpenRound(Open open)
    {
        public long Number { get; } = open.Round;

        public Policy Policy => open.Policy;

        public Narrator? Narrator { get; } = open.Narrator;

        /// <summary>
        /// A refused agent's report holds nothing new. It is needed only to show that the agent has learnt from the
        /// round before the next begins, or to be logged.
        /// </summary>
        public bool AwaitsRefusedAgents { get; } = open.Terms.Rounds > 1 || open.Narrator is not null;

        public CancellationToken Cancellation { get; } = open.Cancellation;

        public TaskCompletionSource<Ledger> Reply => open.Reply;

        public State State { get; set; } = State.Collecting;

        /// <summary>How many agents have been sent their answer, in arrival order.</summary>
        public int Answered { get; set; }

        public Ledger Ledger { get; } = new(open.Round, open.Agents);

        public AgentAddress[] Agents { get; } = new AgentAddress[open.Agents];

        /// <summary>Only a search has a best schedule so far, so only the round's end stops any other policy.</summary>
        public Award Decide()
        {
            if (!Policy.SeeksOptimum)
            {
                return Award(new SearchControl { Stop = Cancellation });
            }

            var (award, ranOutOfTime) = open.Search.Search(Award, Cancellation);
            return award with { Certificate = award.Certificate with { RanOutOfTime = ranOutOfTime } };
        }

        private Award Award(SearchControl control) =>
            open.Terms.Pricing.Award(Ledger.Bids, open.Terms, Policy, control);
    }
}
