using Akka.Actor;

namespace SubcontractSim.Market;

/// <summary>
/// Holds one job, decides what to bid for it, and reports its settlement. Its weight stays its own.
/// </summary>
internal sealed class AgentActor : ActorBase
{
    private const int MaxRestarts = 3;

    private Assign? _assignment;
    private double _bid;

    /// <summary>The producer avoids reflection when creating each actor.</summary>
    public static Props Props { get; } =
        Props.CreateBy(new Producer()).WithMailbox(AgentMailbox.Id).WithDispatcher(SameThreadExecutor.Dispatcher);

    protected override bool Receive(object message)
    {
        switch (message)
        {
            case Assign assignment when !IsFromEarlierRound(assignment):
                SubmitBid(assignment);
                break;
            case Contract contract when contract.Round == _assignment?.Round:
                Settle(_assignment, Settlement.FromContract(_assignment.Job, _bid, contract.Piece, contract.Charge));
                break;
            case Refusal refusal when refusal.Round == _assignment?.Round:
                Settle(_assignment, Settlement.FromRefusal(_assignment.Job, _bid));
                break;
        }

        // A message from another round counts as handled, although it is ignored.
        return message is RoundMessage;
    }

    /// <summary>
    /// A restart clears the actor's fields but keeps its mailbox, so the actor sends its assignment to itself. The
    /// restarted actor submits the same bid again, and the subcontractor repeats its answer.
    /// </summary>
    protected override void PreRestart(Exception reason, object message)
    {
        if (_assignment is null)
        {
            return;
        }

        if (_assignment.Crashes < MaxRestarts)
        {
            Self.Tell(_assignment with { Crashes = _assignment.Crashes + 1 });
            return;
        }

        var cause = $"Agent {_assignment.Agent + 1} keeps crashing: {reason.Message}";
        _assignment.Subcontractor.Tell(new Abandon(_assignment.Round, cause, reason));
    }

    private bool IsFromEarlierRound(Assign assignment) => assignment.Round < _assignment?.Round;

    private void SubmitBid(Assign assignment)
    {
        _assignment = assignment;
        _bid = assignment.Bidder.Bid(assignment.Round, assignment.Job.Weight);
        var submission = new Submit(assignment.Round, assignment.Agent, assignment.Job.Duration, _bid);
        assignment.Subcontractor.Tell(submission, Self);
    }

    private void Settle(Assign assignment, Settlement settlement)
    {
        assignment.Bidder.Observe(assignment.Round, settlement.Surplus);
        assignment.Subcontractor.Tell(new Report(assignment.Round, assignment.Agent, settlement), Self);
    }

    private sealed class Producer : IIndirectActorProducer
    {
        public Type ActorType => typeof(AgentActor);

        public ActorBase Produce() => new AgentActor();

        public void Release(ActorBase actor) { }
    }
}
