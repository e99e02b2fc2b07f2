using Akka.Actor;
using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// Carries the messages of a round on the clock, one at a time. Whoever has handled a message passes the turn on. The
/// clock moves only when no message waits, so all that a moment caused is handled before the next begins. Since one
/// actor works at a time, the order of events does not depend on threads, and no lock is needed.
/// </summary>
internal sealed class Relay(long round, Agent[] agents, IActorRef subcontractor)
{
    private readonly SimulatedClock _clock = new(agents);
    private readonly Account[] _accounts = new Account[agents.Length];
    private readonly Queue<Letter> _letters = new();
    private List<IActorRef> _agentActors = [];
    private Assign _assignment = null!;

    public Moment Now => _clock.Now;

    /// <inheritdoc cref="SimulatedClock.IsMomentOver"/>
    public bool IsMomentOver => _clock.IsMomentOver;

    /// <summary>Wakes the first agent.</summary>
    public void Begin(List<IActorRef> agentActors, Assign assignment)
    {
        _agentActors = agentActors;
        _assignment = assignment;
        PassTurnOn();
    }

    public void WakeAt(int agent, Moment finish) => _clock.WakeAt(agent, finish);

    /// <summary>Keeps an account until the round is over, so the subcontractor learns nothing from it.</summary>
    public void File(int agent, Account account) => _accounts[agent] = account;

    public void SendToSubcontractor(RoundMessage message) => _letters.Enqueue(new Letter(subcontractor, message));

    public void SendToAgent(int agent, RoundMessage message) => _letters.Enqueue(new Letter(ActorOf(agent), message));

    /// <summary>The caller must not touch the round afterwards, since another thread may have the turn.</summary>
    public void PassTurnOn()
    {
        var letter = _letters.Count > 0 ? _letters.Dequeue() : NextFromClock();
        letter.Receiver.Tell(letter.Message, ActorRefs.NoSender);
    }

    private Letter NextFromClock()
    {
        if (!_clock.TryTakeNext(out var next))
        {
            return new Letter(subcontractor, new Close(round, _accounts));
        }

        RoundMessage message =
            next.Alarm == Alarm.Arrival ? new Arrive(next.Agent, _assignment) : new Wake(round, next.Agent);
        return new Letter(ActorOf(next.Agent), message);
    }

    private IActorRef ActorOf(int agent) => _agentActors[agent / _assignment.AgentsPerActor];

    private readonly record struct Letter(IActorRef Receiver, RoundMessage Message);
}
