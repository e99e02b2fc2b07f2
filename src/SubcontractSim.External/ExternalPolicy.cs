using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.External;

/// <summary>
/// A policy whose decisions come from a user's program. This class only describes the program. Each subcontractor
/// starts its own process.
/// </summary>
public sealed class ExternalPolicy(string name) : Policy(name, "an external program")
{
    public static TimeSpan DefaultTimeout { get; } = TimeSpan.FromSeconds(60);

    /// <summary>The command as the user typed it.</summary>
    public required string Command { get; init; }

    /// <summary>The command's program and arguments.</summary>
    public required IReadOnlyList<string> Words { get; init; }

    /// <summary>What is really started: a supervisor, which leads a process group and runs the program in it.</summary>
    public required IReadOnlyList<string> Launch { get; init; }

    /// <summary>How long one answer may take.</summary>
    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    internal override Policy Employ() => new PolicyProgram(this);

    private protected override Solution Solve(Instance instance, Effort effort) =>
        throw new InvalidOperationException($"The policy {Name} must be employed before it runs its program.");
}
