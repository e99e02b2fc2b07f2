using Akka.Actor;

namespace SubcontractSim.Market;

/// <summary>
/// Holds one job, submits it, and reports what its contract comes to. The next round gives it a new job.
/// </summary>
internal sealed class AgentActor : ActorBase
{
    private const int MostCrashes = 3;

    private Assign? _held;

    /// <summary>A function spares each of a million agents the search for a constructor.</summary>
    public static Props Props { get; } =
        Props.CreateBy(new Producer()).WithMailbox(AgentMailbox.Id).WithDispatcher(SameThreadExecutor.Dispatcher);

    protected override bool Receive(object message)
    {
        switch (message)
        {
            case Assign assign when assign.Round >= (_held?.Round ?? 0):
                _held = assign;
                assign.Subcontractor.Tell(new Submit(assign.Round, assign.Agent, assign.Job), Self);
                break;
            case Contract contract when contract.Round == _held?.Round:
                Report(_held, Settlement.Under(_held.Job, contract.Piece));
                break;
            case Refusal refusal when refusal.Round == _held?.Round:
                Report(_held, Settlement.Refused(_held.Job));
                break;
        }

        return message is RoundMessage;
    }

    /// <summary>
    /// The mailbox outlives a crash, so the job is left there. Submitting again brings the contract again.
    /// </summary>
    protected override void PreRestart(Exception reason, object message)
    {
        if (_held is { Crashes: < MostCrashes })
        {
            Self.Tell(_held with { Crashes = _held.Crashes + 1 });
        }
        else
        {
            _held?.Subcontractor.Tell(
                new Abandon(_held.Round, $"Agent {_held.Agent + 1} keeps crashing: {reason.Message}")
            );
        }
    }

    private void Report(Assign held, Settlement settlement) =>
        held.Subcontractor.Tell(new Report(held.Round, held.Agent, settlement), Self);

    private sealed class Producer : IIndirectActorProducer
    {
        public Type ActorType => typeof(AgentActor);

        public ActorBase Produce() => new AgentActor();

        public void Release(ActorBase actor) { }
    }
}
