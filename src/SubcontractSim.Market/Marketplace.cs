using Akka.Actor;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>
/// A subcontractor and its agents, which play one round at a time. The actors are kept between rounds, because making
/// them costs far more than their messages, but nothing that they hold carries over.
/// </summary>
public sealed class Marketplace(ActorSystem system)
{
    private static int s_actorsNamed;

    private readonly List<IActorRef> _groups = [];
    private IActorRef? _subcontractor;
    private long _round;

    /// <summary>
    /// What the actor system's configuration must hold. The subcontractor reads its mail in long stretches.
    /// </summary>
    public static string Settings { get; } =
        $"""
            {AgentMailbox.Id}.mailbox-type = "{typeof(AgentMailbox).AssemblyQualifiedName}"
            {SameThreadExecutor.Dispatcher}.executor = "{typeof(SameThreadExecutor.Configurator).AssemblyQualifiedName}"
            {SameThreadExecutor.Dispatcher}.throughput = 1000
            """;

    /// <summary>Gives each job to an agent, and plays the round to its end.</summary>
    /// <param name="solve">The subcontractor's policy.</param>
    /// <exception cref="RoundFailedException">The round could not finish. The next one has fresh actors.</exception>
    public async Task<Outcome> PlayAsync(ReadOnlyMemory<Job> jobs, int processors, Func<Instance, Solution> solve)
    {
        _subcontractor ??= Spawn(Props.Create<SubcontractorActor>(), "subcontractor");
        var outcome = _subcontractor.Ask<Outcome>(new Open(++_round, jobs.Length, processors, solve));
        for (int group = 0, first = 0; first < jobs.Length; group++, first += AgentGroupActor.Size)
        {
            if (group == _groups.Count)
            {
                _groups.Add(Spawn(Props.Create<AgentGroupActor>(AgentActor.Props), "agents"));
            }

            var share = jobs.Slice(first, Math.Min(AgentGroupActor.Size, jobs.Length - first));
            _groups[group].Tell(new AssignAll(_round, first, share, _subcontractor));
        }

        try
        {
            return await outcome;
        }
        catch (RoundFailedException)
        {
            StopActors();
            throw;
        }
    }

    private void StopActors()
    {
        _subcontractor?.Tell(PoisonPill.Instance);
        _groups.ForEach(system.Stop);
        _groups.Clear();
        _subcontractor = null;
    }

    private IActorRef Spawn(Props props, string name) =>
        system.ActorOf(
            props.WithDispatcher(SameThreadExecutor.Dispatcher),
            $"{name}-{Interlocked.Increment(ref s_actorsNamed)}"
        );
}
