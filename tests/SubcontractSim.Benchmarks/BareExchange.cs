using Akka.Actor;

namespace SubcontractSim.Benchmarks;

/// <summary>
/// The messages of a round between as many actors, on Akka's defaults, with no files, draws, policy or store.
/// The machine's noise affects it and the tool alike, so their ratio is steadier than either time.
/// </summary>
internal static class BareExchange
{
    public const string Verb = "bare-exchange";

    private const int GroupSize = 1000;

    private enum Message
    {
        Assign,
        Submit,
        Contract,
        Report,
    }

    public static async Task RunAsync(int agents, int rounds)
    {
        var system = ActorSystem.Create(
            "bare",
            "akka.loglevel = off\nakka.coordinated-shutdown.run-by-clr-shutdown-hook = off"
        );
        var lanes = Math.Min(rounds, Environment.ProcessorCount);
        await Task.WhenAll(
            Enumerable
                .Range(0, lanes)
                .Select(async _ =>
                {
                    var sizes = Enumerable.Range(0, agents).Chunk(GroupSize).Select(group => group.Length);
                    var groups = sizes.Select(size => system.ActorOf(Props.Create<Group>(size))).ToArray();
                    var subcontractor = system.ActorOf(Props.Create<Subcontractor>(agents, groups));
                    for (var round = 0; round < rounds / lanes; round++)
                    {
                        await subcontractor.Ask(Message.Assign);
                    }
                })
        );
    }

    private sealed class Agent : UntypedActor
    {
        protected override void OnReceive(object message) =>
            Sender.Tell(message is Message.Assign ? Message.Submit : Message.Report);
    }

    private sealed class Group(int size) : UntypedActor
    {
        private static readonly Props AgentProps = Props.Create<Agent>();

        private readonly IActorRef[] _agents = [.. Enumerable.Range(0, size).Select(_ => Context.ActorOf(AgentProps))];

        protected override void OnReceive(object message) => Array.ForEach(_agents, agent => agent.Forward(message));
    }

    private sealed class Subcontractor(int agents, IActorRef[] groups) : UntypedActor
    {
        private readonly List<IActorRef> _submitted = [];
        private IActorRef _caller = ActorRefs.Nobody;
        private int _reported;

        protected override void OnReceive(object message)
        {
            switch (message)
            {
                case Message.Assign:
                    (_caller, _reported) = (Sender, 0);
                    _submitted.Clear();
                    Array.ForEach(groups, group => group.Tell(message));
                    break;
                case Message.Submit:
                    _submitted.Add(Sender);
                    if (_submitted.Count == agents)
                    {
                        _submitted.ForEach(agent => agent.Tell(Message.Contract));
                    }

                    break;
                case Message.Report when ++_reported == agents:
                    _caller.Tell(message);
                    break;
            }
        }
    }
}
