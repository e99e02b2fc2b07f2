using Akka.Actor;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// The parent of the agents' actors. It makes them when they are first needed, and keeps them for later rounds.
/// </summary>
internal sealed class AgentGroupActor : ActorBase
{
    private readonly List<IActorRef> _actors = [];

    protected override bool Receive(object message)
    {
        if (message is not Assign market)
        {
            return false;
        }

        var agents = market.Agents.Length;
        var agentsPerActor = AgentActors.AgentsOnEach(agents);
        var actorCount = AgentActors.Count(agents);
        var assignments = new List<Assign>(actorCount);
        for (var actor = 0; actor < actorCount; actor++)
        {
            if (actor == _actors.Count)
            {
                _actors.Add(Context.ActorOf(AgentActor.CreateProps()));
            }

            var firstAgent = actor * agentsPerActor;
            var share = market.Agents.Slice(firstAgent, Math.Min(agentsPerActor, agents - firstAgent));
            assignments.Add(market with { FirstAgent = firstAgent, Agents = share });
        }

        if (market.Relay is { } relay)
        {
            relay.Begin(_actors, assignments, agentsPerActor);
            return true;
        }

        for (var actor = 0; actor < actorCount; actor++)
        {
            _actors[actor].Tell(assignments[actor], ActorRefs.NoSender);
        }

        return true;
    }
}
