using System.CommandLine;
using SubcontractSim.Cli.Resources;
using SubcontractSim.Input;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Cli.Flags;

/// <summary>The flag that says how many lanes this process opens.</summary>
internal sealed class ParallelFlag
{
    private const int MaxLanes = 256;

    private readonly Option<int?> _lanes;

    public ParallelFlag(Command command)
    {
        _lanes = Flag.WholeNumber(
            "--parallel",
            "N",
            "Runs to play at once [default: one for each core, as memory allows]",
            1,
            MaxLanes
        );
        command.Add(_lanes);
    }

    public int LaneCount(ParseResult line) => line.GetValue(_lanes) ?? Math.Min(Environment.ProcessorCount, MaxLanes);

    /// <exception cref="InputException">The lanes that were asked for, or even one, cannot fit in memory.</exception>
    public void RequireMemory(ParseResult line, StudyPlan plan) =>
        MemoryBudget.ForProcess().RequireRoomForLanes(plan, line.GetValue(_lanes) ?? 1);

    /// <summary>The lanes to open for a plan. Only the default is lowered to fit in memory, with a note.</summary>
    /// <exception cref="InputException">The lanes cannot fit in memory.</exception>
    public int FitLanes(ParseResult line, StudyPlan plan, Terminal terminal)
    {
        RequireMemory(line, plan);
        if (line.GetValue(_lanes) is { } asked)
        {
            return asked;
        }

        var budget = MemoryBudget.ForProcess();
        var cores = LaneCount(line);
        var lanes = budget.LanesWithRoom(plan, cores);
        if (lanes < cores)
        {
            terminal.Say(
                $"Using {Wording.Count(lanes, "lane")} instead of {cores}, to fit in {budget.Available} of memory."
            );
        }

        return lanes;
    }
}
