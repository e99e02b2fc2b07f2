using Akka.Actor;
using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// An agent: it holds an order, decides what to bid for it, follows its own work on the clock, and reports its account.
/// The order that it submits holds a bid and an estimate in place of its weight and its true duration. In a very large
/// market several agents take turns on one actor.
/// </summary>
internal sealed class AgentActor(AgentMemory memory) : ActorBase
{
    private const int MaxRestarts = 3;

    private readonly IActorRef _self = Context.Self;

    /// <summary>
    /// The props for one actor. Their producer keeps the agents' memory through restarts, and avoids reflection.
    /// </summary>
    /// <param name="share">Which share of each market's agents the actor plays, from 0.</param>
    public static Props CreateProps(int share) => Props.CreateBy(new Producer(share)).InMarket();

    protected override bool Receive(object message)
    {
        var current = memory.Assignment;
        switch (message)
        {
            case Assign assignment when !(assignment.Round < current?.Round):
                SubmitTogether(assignment);
                return true;
            case Arrive arrive when !(arrive.Round < current?.Round):
                SubmitOnArrival(arrive.Assignment, arrive.Agent);
                return true;
            case RoundMessage inRound when inRound.Round == current?.Round:
                Handle(current, inRound);
                current.Relay?.PassTurnOn();
                return true;
            default:
                // A message from another round counts as handled, although it is ignored.
                return message is RoundMessage;
        }
    }

    /// <summary>
    /// On the clock, the restarted actor handles the same message again, because no other actor can act until that
    /// message is handled. In a batch, the actor submits the same bids again, and the subcontractor repeats its
    /// answers.
    /// </summary>
    protected override void PreRestart(Exception reason, object message)
    {
        if (memory.Assignment is not { } assignment)
        {
            return;
        }

        if (memory.Crashes < MaxRestarts)
        {
            memory.Crashes++;
            _self.Tell(assignment.Relay is null ? assignment : message);
            return;
        }

        var cause = $"The actor of agent {memory.FirstAgent + 1} keeps crashing: {reason.Message}";
        assignment.Subcontractor.Tell(new Abandon(assignment.Round, cause, reason));
    }

    private void SubmitTogether(Assign assignment)
    {
        memory.Begin(assignment);
        for (var index = 0; index < memory.AgentCount; index++)
        {
            assignment.Subcontractor.Tell(MakeBid(assignment, memory.FirstAgent + index), _self);
        }
    }

    private void SubmitOnArrival(Assign assignment, int agent)
    {
        memory.Begin(assignment);
        var relay = assignment.Relay!;
        relay.SendToSubcontractor(MakeBid(assignment, agent));
        Follow(assignment, agent, JobProgress.AtArrival(memory.OrderOf(agent)));
        relay.PassTurnOn();
    }

    private void Handle(Assign assignment, RoundMessage message)
    {
        switch (message)
        {
            case Refusal { AsksForAccount: false }:
                break;
            case PieceStarts piece:
                Follow(assignment, piece.Agent, memory.ProgressOf(piece.Agent).WithPiece(piece.WorkStart, piece.Speed));
                break;
            case PieceIsCut { Agent: var agent }:
                Follow(assignment, agent, memory.ProgressOf(agent).CutAt(assignment.Relay!.Now));
                break;
            case Wake { Agent: var agent }:
                var finished = new Finished(assignment.Round, agent, memory.ProgressOf(agent).Finish);
                assignment.Relay!.SendToSubcontractor(finished);
                break;
            case Contract(_, var agent, var pieces, var charge):
                var account = Account.FromContract(memory.OrderOf(agent), memory.BidOf(agent), pieces, charge);
                Settle(assignment, agent, account);
                break;
            case Refusal { Agent: var agent }:
                Settle(assignment, agent, Account.FromRefusal(memory.OrderOf(agent), memory.BidOf(agent)));
                break;
        }
    }

    private Submit MakeBid(Assign assignment, int agent)
    {
        var order = memory.OrderOf(agent);
        var bid = memory.BidderOf(agent).Bid(assignment.Round, order.Weight);
        memory.BidOf(agent) = bid;
        return new Submit(assignment.Round, agent, order.AsSubmitted(bid));
    }

    /// <summary>Notes how the job now stands, and asks to be woken when it will be finished.</summary>
    private void Follow(Assign assignment, int agent, JobProgress progress)
    {
        memory.ProgressOf(agent) = progress;
        assignment.Relay!.WakeAt(agent, progress.Finish);
    }

    private void Settle(Assign assignment, int agent, Account account)
    {
        memory.BidderOf(agent).Observe(assignment.Round, account.Surplus);
        if (assignment.Relay is { } relay)
        {
            relay.File(agent, account);
        }
        else
        {
            assignment.Subcontractor.Tell(new Report(assignment.Round, agent, account), _self);
        }
    }

    private sealed class Producer(int share) : IIndirectActorProducer
    {
        private readonly AgentMemory _memory = new(share);

        public Type ActorType => typeof(AgentActor);

        public ActorBase Produce() => new AgentActor(_memory);

        public void Release(ActorBase actor) { }
    }
}
