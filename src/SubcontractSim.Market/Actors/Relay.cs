using Akka.Actor;
using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// Carries the messages of a round on the clock, one at a time. Whoever has handled a message passes the turn on. The
/// clock moves only when no message waits, so all that a moment caused is handled before the next begins. Since one
/// actor works at a time, the order of events does not depend on threads, and no lock is needed.
/// </summary>
internal sealed class Relay(long round, SimulatedClock clock, IActorRef subcontractor)
{
    private readonly Queue<Letter> _letters = new();
    private List<IActorRef> _agentActors = [];
    private int _agentsPerActor;

    public Moment Now => clock.Now;

    /// <inheritdoc cref="SimulatedClock.IsMomentOver"/>
    public bool IsMomentOver => clock.IsMomentOver;

    /// <summary>Wakes the first agent, once every actor has been sent its assignment.</summary>
    public void Begin(List<IActorRef> agentActors, int agentsPerActor)
    {
        _agentActors = agentActors;
        _agentsPerActor = agentsPerActor;
        PassTurnOn();
    }

    public void WakeAt(int agent, Moment finish) => clock.WakeAt(agent, finish);

    public void SendToSubcontractor(RoundMessage message) => _letters.Enqueue(new Letter(subcontractor, message));

    public void SendToAgent(int agent, RoundMessage message) => _letters.Enqueue(new Letter(ActorOf(agent), message));

    /// <summary>The caller must not touch the round afterwards, since another thread may have the turn.</summary>
    public void PassTurnOn()
    {
        if (_letters.TryDequeue(out var letter))
        {
            letter.Receiver.Tell(letter.Message, ActorRefs.NoSender);
        }
        else if (clock.TryTakeNext(out var next))
        {
            ActorOf(next.Agent).Tell(new Wake(round, next.Agent, next.Alarm), ActorRefs.NoSender);
        }
    }

    private IActorRef ActorOf(int agent) => _agentActors[agent / _agentsPerActor];

    private readonly record struct Letter(IActorRef Receiver, RoundMessage Message);
}
