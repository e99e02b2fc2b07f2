using System.CommandLine;
using SubcontractSim.Cli.Resources;
using SubcontractSim.Input;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Cli.Flags;

/// <summary>The flag that says how many slots this process opens.</summary>
internal sealed class ParallelFlag
{
    private const int MaxSlots = 256;

    private readonly Option<int?> _slots;

    public ParallelFlag(Command command)
    {
        _slots = Flag.WholeNumber(
            "--parallel",
            "N",
            "Runs to play at once [default: one for each core, as memory allows]",
            1,
            MaxSlots
        );
        command.Add(_slots);
    }

    public int SlotCount(ParseResult line) => line.GetValue(_slots) ?? Math.Min(Environment.ProcessorCount, MaxSlots);

    /// <exception cref="InputException">The slots that were asked for, or even one, cannot fit in memory.</exception>
    public void RequireMemory(ParseResult line, StudyPlan plan) =>
        MemoryBudget.ForProcess().RequireRoomForSlots(plan, line.GetValue(_slots) ?? 1);

    /// <summary>The slots to open for a plan. Only the default is lowered to fit in memory, with a note.</summary>
    /// <exception cref="InputException">The slots cannot fit in memory.</exception>
    public int FitSlots(ParseResult line, StudyPlan plan, Terminal terminal)
    {
        RequireMemory(line, plan);
        if (line.GetValue(_slots) is { } asked)
        {
            return asked;
        }

        var budget = MemoryBudget.ForProcess();
        var cores = SlotCount(line);
        var slots = budget.SlotsWithRoom(plan, cores);
        if (slots < cores)
        {
            terminal.Say(
                $"Using {Wording.Count(slots, "slot")} instead of {cores}, to fit in {budget.Available} of memory."
            );
        }

        return slots;
    }
}
