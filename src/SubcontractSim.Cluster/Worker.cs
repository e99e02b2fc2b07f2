using Akka.Actor;
using SubcontractSim.Studies;

namespace SubcontractSim.Cluster;

public enum Ending
{
    /// <summary>The coordinator ended the study.</summary>
    Dismissed,

    /// <summary>This process was told to stop.</summary>
    Interrupted,

    /// <summary>No coordinator let the worker in before its time ran out.</summary>
    NeverJoined,

    /// <summary>The coordinator fell silent, or gave the worker up. A new node may join again.</summary>
    Disconnected,

    /// <summary>The worker cannot take part, and trying again would not help.</summary>
    Refused,
}

/// <summary>How a worker's time in a cluster ended, and how many runs it played.</summary>
public sealed record WorkerResult(Ending Ending, long Runs, string? Reason = null);

/// <summary>Plays batches for a coordinator.</summary>
/// <param name="Announce">Told when the worker has joined.</param>
public sealed record Worker(Endpoint Coordinator, int Lanes, Action<string> Announce)
{
    internal string Version { get; init; } = Product.Version;

    /// <summary>Joins with a fresh node, and works until the shift ends. A node cannot join twice.</summary>
    public async Task<WorkerResult> WorkAsync(ActorSystem system, TimeSpan timeToJoin, CancellationToken cancellation)
    {
        var shift = new TaskCompletionSource<WorkerResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var actor = system.ActorOf(Props.Create<WorkerActor>(this, timeToJoin, shift), "worker");
        using var registration = cancellation.Register(() => actor.Tell(new WorkerActor.End(Ending.Interrupted)));
        return await shift.Task;
    }
}
