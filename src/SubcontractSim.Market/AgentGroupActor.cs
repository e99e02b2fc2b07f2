using System.Globalization;
using Akka.Actor;
using SubcontractSim.Market.Bidding;

namespace SubcontractSim.Market;

/// <summary>
/// The parent of some agents. It makes them when they are first needed, and keeps them for later rounds.
/// </summary>
internal sealed class AgentGroupActor(Props agentProps) : ActorBase
{
    /// <summary>Akka keeps a parent's children in an immutable tree, which is slow to grow past this size.</summary>
    public const int MaxAgents = 1000;

    private readonly List<IActorRef> _agents = [];

    protected override bool Receive(object message)
    {
        if (message is not AssignAll assignments)
        {
            return false;
        }

        var jobs = assignments.Jobs.Span;
        for (var index = 0; index < jobs.Length; index++)
        {
            var agent = assignments.FirstAgent + index;
            if (index == _agents.Count)
            {
                _agents.Add(CreateAgent(agent));
            }

            var bidder = assignments.Bidders?[agent] ?? Truthful.Instance;
            var assignment = new Assign(assignments.Round, agent, jobs[index], bidder, assignments.Subcontractor);
            _agents[index].Tell(assignment, ActorRefs.NoSender);
        }

        return true;
    }

    private IActorRef CreateAgent(int agent)
    {
        // The name appears in the log, where agents are numbered from 1.
        var name = (agent + 1).ToString(CultureInfo.InvariantCulture);
        return Context.ActorOf(agentProps, name);
    }
}
