using Akka.Actor;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Cluster;

/// <summary>Offers a study to workers, and adds their slots to its runner as they join.</summary>
public sealed class Coordinator : IAsyncDisposable
{
    private static readonly TimeSpan TimeToDismiss = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    private readonly IActorRef _actor;
    private volatile int _workerCount;

    /// <param name="announce">Told when a worker joins, leaves or is turned away.</param>
    public Coordinator(ActorSystem system, Briefing briefing, StudyRunner runner, Action<string> announce)
    {
        var hooks = new CoordinatorActor.Hooks(runner.Add, announce, count => _workerCount = count);
        var props = Props.Create<CoordinatorActor>(Product.Version, briefing.ToBytes(), hooks);
        _actor = system.ActorOf(props, CoordinatorActor.Name);
    }

    /// <summary>How many workers are taking part now.</summary>
    public int Workers => _workerCount;

    /// <summary>Returns when at least this many workers are taking part, or when cancelled.</summary>
    public async Task WaitForWorkersAsync(int workers, CancellationToken cancellation)
    {
        while (Workers < workers && !cancellation.IsCancellationRequested)
        {
            await Task.Delay(PollInterval, CancellationToken.None);
        }
    }

    /// <summary>Tells the workers that the study has ended. One that does not hear it gives up by itself.</summary>
    public async ValueTask DisposeAsync()
    {
        Task stopped = _actor.GracefulStop(TimeToDismiss, new CoordinatorActor.Finish());
        await stopped.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
