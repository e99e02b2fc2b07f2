using Akka.Actor.Setup;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// Where an actor system's marketplaces log their rounds. Without this setup they log none. Akka's own log is not
/// used, because it falls behind a large round, and drops what is still queued when the system ends.
/// </summary>
/// <param name="write">Takes a message template and its values. Several threads may call it at once.</param>
public sealed class RoundLog(Action<string, object[]> write) : Setup
{
    internal void Write(string template, object[] values) => write(template, values);
}
