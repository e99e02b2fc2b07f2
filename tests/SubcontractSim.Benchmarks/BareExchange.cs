using Akka.Actor;

namespace SubcontractSim.Benchmarks;

/// <summary>
/// A baseline for the tool: a round's messages on Akka's defaults, with an actor for every agent, and with no files,
/// draws, policy or store. The machine's noise affects it and the tool alike, so their ratio is steadier than
/// either time.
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
        const string Config = "akka.loglevel = off\nakka.coordinated-shutdown.run-by-clr-shutdown-hook = off";
        var system = ActorSystem.Create("bare", Config);
        var slotCount = Math.Min(rounds, Environment.ProcessorCount);
        var slots = Enumerable.Range(0, slotCount).Select(_ => RunSlotAsync(system, agents, rounds / slotCount));
        await Task.WhenAll(slots);
    }

    private static async Task RunSlotAsync(ActorSystem system, int agents, int rounds)
    {
        var groupSizes = Enumerable.Range(0, agents).Chunk(GroupSize).Select(group => group.Length);
        var groups = groupSizes.Select(size => system.ActorOf(Props.Create<Group>(size))).ToArray();
        var subcontractor = system.ActorOf(Props.Create<Subcontractor>(agents, groups));
        for (var round = 0; round < rounds; round++)
        {
            await subcontractor.Ask(Message.Assign);
        }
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
                    StartRound(message);
                    break;
                case Message.Submit:
                    RecordSubmission();
                    break;
                case Message.Report:
                    RecordReport(message);
                    break;
            }
        }

        private void StartRound(object assignment)
        {
            _caller = Sender;
            _reported = 0;
            _submitted.Clear();
            foreach (var group in groups)
            {
                group.Tell(assignment);
            }
        }

        private void RecordSubmission()
        {
            _submitted.Add(Sender);
            if (_submitted.Count == agents)
            {
                _submitted.ForEach(agent => agent.Tell(Message.Contract));
            }
        }

        private void RecordReport(object report)
        {
            _reported++;
            if (_reported == agents)
            {
                _caller.Tell(report);
            }
        }
    }
}
