using Akka.Actor;
using SubcontractSim.External;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;

namespace SubcontractSim.Cluster;

/// <summary>Plays batches for a coordinator.</summary>
/// <param name="Announce">Told when the worker has joined.</param>
public sealed record Worker(Endpoint Coordinator, int Slots, Action<string> Announce)
{
    /// <summary>How many of <see cref="Slots"/> to open for a study. It throws to refuse the study.</summary>
    public Func<StudyPlan, int> FitSlots { get; init; } = _ => Slots;

    /// <summary>The only programs that this worker can run.</summary>
    public IReadOnlyList<ExternalPolicy> Externals { get; init; } = [];

    /// <summary>The node's credentials. With them, a refused certificate ends the wait to join.</summary>
    public Credentials? Credentials { get; init; }

    internal string Version { get; init; } = Product.Version;

    /// <summary>
    /// Joins the cluster, and works until the study ends or the worker has to stop. A node cannot join twice, so each
    /// call needs a new actor system.
    /// </summary>
    public async Task<WorkerResult> WorkAsync(ActorSystem system, TimeSpan timeToJoin, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<WorkerResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var actor = system.ActorOf(Props.Create<WorkerActor>(this, timeToJoin, result), "worker");
        using var registration = cancellation.Register(() => actor.Tell(new WorkerActor.End(Ending.Interrupted)));
        return await result.Task;
    }
}
