using System.CommandLine;
using System.Runtime.CompilerServices;

namespace SubcontractSim.Cli.Flags;

/// <summary>Flags that few users need. The help lists them under their own heading, after the common ones.</summary>
internal sealed class FlagGroup
{
    private static readonly ConditionalWeakTable<Option, FlagGroup> GroupByFlag = [];

    private FlagGroup(string heading) => Heading = heading;

    public static FlagGroup Tables { get; } = new("Reading a table");

    public static FlagGroup External { get; } = new("Your own policy");

    public static FlagGroup Cluster { get; } = new("Running on a cluster");

    public static FlagGroup Logging { get; } = new("Logging");

    /// <summary>In the order of the help.</summary>
    public static IReadOnlyList<FlagGroup> All { get; } = [Tables, External, Cluster, Logging];

    public string Heading { get; }

    public void Add(Option flag) => GroupByFlag.Add(flag, this);

    public bool Holds(Option flag) => GroupByFlag.TryGetValue(flag, out var group) && group == this;
}
