using System.CommandLine;

namespace SubcontractSim.Cli.Flags;

/// <summary>The flag that says how many lanes this process opens.</summary>
internal sealed class ParallelFlag
{
    private const int MaxLanes = 256;

    private readonly Option<int?> _lanes;

    public ParallelFlag(Command command)
    {
        _lanes = Flag.WholeNumber("--parallel", "N", "Runs to play at once [default: one for each core]", 1, MaxLanes);
        command.Add(_lanes);
    }

    public int LaneCount(ParseResult line) => line.GetValue(_lanes) ?? Math.Min(Environment.ProcessorCount, MaxLanes);
}
