using Akka.Actor;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Cluster;

/// <summary>Offers a study to workers, and adds their lanes to its runner as they join.</summary>
public sealed class Coordinator : IAsyncDisposable
{
    private static readonly TimeSpan TimeToDismiss = TimeSpan.FromSeconds(3);

    private readonly IActorRef _actor;
    private volatile int _workers;

    /// <param name="announce">Told when a worker joins, leaves or is turned away.</param>
    public Coordinator(ActorSystem system, Briefing briefing, StudyRunner runner, Action<string> announce)
    {
        var hooks = new CoordinatorActor.Hooks(runner.Add, announce, count => _workers = count);
        _actor = system.ActorOf(
            Props.Create<CoordinatorActor>(Product.Version, briefing.ToBytes(), hooks),
            CoordinatorActor.Name
        );
    }

    /// <summary>How many workers are taking part now.</summary>
    public int Workers => _workers;

    /// <summary>Returns when there are so many workers, or when cancelled.</summary>
    public async Task WaitForAsync(int workers, CancellationToken cancellation)
    {
        while (Workers < workers && !cancellation.IsCancellationRequested)
        {
            await Task.Delay(20, CancellationToken.None);
        }
    }

    /// <summary>Tells the workers that the study has ended. One that does not hear it gives up by itself.</summary>
    public async ValueTask DisposeAsync() =>
        await ((Task)_actor.GracefulStop(TimeToDismiss, new CoordinatorActor.Finish())).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
        );
}
