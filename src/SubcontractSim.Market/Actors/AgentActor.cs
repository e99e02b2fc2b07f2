using Akka.Actor;
using SubcontractSim.Market.Bidding;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// An agent: it holds an order, decides what to bid for it, and reports its account. Its weight stays its own.
/// </summary>
/// <remarks>
/// In a very large market several agents take turns on one actor. An idle agent is passivated: all that is left of it
/// is its order and its bidder, from which a message for it activates it again.
/// </remarks>
internal sealed class AgentActor(Bidders bidders) : ActorBase
{
    private const int MaxRestarts = 3;

    private readonly IActorRef _self = Context.Self;
    private Assign? _assignment;

    // The active agent.
    private int _agent;
    private Order _order;
    private IBidder _bidder = Truthful.Instance;
    private double _bid;

    /// <summary>For one actor. Its producer keeps the bidders through restarts, and avoids reflection.</summary>
    public static Props CreateProps() => Props.CreateBy(new Producer()).InMarket();

    protected override bool Receive(object message)
    {
        switch (message)
        {
            case Assign assignment when !IsFromEarlierRound(assignment):
                SubmitBids(assignment);
                break;
            case Contract contract when contract.Round == _assignment?.Round:
                ActivateIfPassive(_assignment, contract.Agent);
                Settle(_assignment, Account.FromContract(_order, _bid, contract.Pieces, contract.Charge));
                break;
            case Refusal { AsksForReport: true } refusal when refusal.Round == _assignment?.Round:
                ActivateIfPassive(_assignment, refusal.Agent);
                Settle(_assignment, Account.FromRefusal(_order, _bid));
                break;
            default:
                // A message that needs nothing done, such as one from another round, counts as handled.
                return message is RoundMessage;
        }

        return true;
    }

    /// <summary>
    /// A restart clears the actor's fields but keeps its mailbox, so the actor sends its assignment to itself. The
    /// restarted actor submits the same bids again, and the subcontractor repeats its answers.
    /// </summary>
    protected override void PreRestart(Exception reason, object message)
    {
        if (_assignment is null)
        {
            return;
        }

        if (_assignment.Crashes < MaxRestarts)
        {
            _self.Tell(_assignment with { Crashes = _assignment.Crashes + 1 });
            return;
        }

        var cause = $"The actor of agent {_agent + 1} keeps crashing: {reason.Message}";
        _assignment.Subcontractor.Tell(new Abandon(_assignment.Round, cause, reason));
    }

    private bool IsFromEarlierRound(Assign assignment) => assignment.Round < _assignment?.Round;

    private void SubmitBids(Assign assignment)
    {
        _assignment = assignment;
        for (var index = 0; index < assignment.Agents.Length; index++)
        {
            Activate(assignment, assignment.FirstAgent + index);
            assignment.Subcontractor.Tell(new Submit(assignment.Round, _agent, _order with { Weight = _bid }), _self);
        }
    }

    private void ActivateIfPassive(Assign assignment, int agent)
    {
        if (agent != _agent)
        {
            Activate(assignment, agent);
        }
    }

    /// <summary>An agent that is activated again in a round has the same bid, since its bidder repeats it.</summary>
    private void Activate(Assign assignment, int agent)
    {
        _agent = agent;
        var index = agent - assignment.FirstAgent;
        _order = assignment.Agents.Span[index].Order;
        _bidder = bidders.Find(assignment, index);
        _bid = _bidder.Bid(assignment.Round, _order.Weight);
    }

    private void Settle(Assign assignment, Account account)
    {
        _bidder.Observe(assignment.Round, account.Surplus);
        assignment.Subcontractor.Tell(new Report(assignment.Round, _agent, account), _self);
    }

    private sealed class Producer : IIndirectActorProducer
    {
        private readonly Bidders _bidders = new();

        public Type ActorType => typeof(AgentActor);

        public ActorBase Produce() => new AgentActor(_bidders);

        public void Release(ActorBase actor) { }
    }
}
