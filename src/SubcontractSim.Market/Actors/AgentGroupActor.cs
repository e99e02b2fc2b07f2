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

        var actorCount = AgentActors.Count(market.Agents.Length);
        while (_actors.Count < actorCount)
        {
            _actors.Add(Context.ActorOf(AgentActor.CreateProps(share: _actors.Count)));
        }

        if (market.Relay is { } relay)
        {
            relay.Begin(_actors, market);
            return true;
        }

        for (var actor = 0; actor < actorCount; actor++)
        {
            _actors[actor].Tell(market, ActorRefs.NoSender);
        }

        return true;
    }
}
