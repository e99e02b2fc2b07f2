using System.Runtime;
using SubcontractSim.Input;
using SubcontractSim.Market.Actors;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Cli.Resources;

/// <summary>Says what fits in the memory that the process may use.</summary>
/// <param name="youngGarbageBytes">The most that the collector's heaps together allocate between collections.</param>
internal sealed class MemoryBudget(long availableBytes, long youngGarbageBytes = 0)
{
    // Less than any measured round takes, so that nothing which could finish is refused.
    private const long LeastBytesPerAgent = 200;
    private const long LeastBytesPerActor = 1_500;

    // These leave room for the results and for garbage, and decide how many slots there are by default.
    private const long AmpleBytesPerAgent = 800;
    private const long AmpleBytesPerActor = 3_500;
    private const long AmpleBytesPerSlot = 1_000_000;
    private const long AmpleBytesPerProcess = 32_000_000;

    // What a learner remembers of its bids, on top of either figure for an agent.
    private const long BytesPerLearner = 350;

    // Where memory is short, the collector runs before its heaps have used their allowance.
    private const double MostShareForYoungGarbage = 0.25;

    private const long BytesPerMegabyte = 1_000_000;

    /// <summary>The heap's limit if one is set, 75% of a container's limit, or else the machine's memory.</summary>
    public static MemoryBudget ForProcess()
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var garbagePerHeap = (long)GC.GetConfigurationVariables()["GCGen0MaxBudget"];
        var heaps = GCSettings.IsServerGC ? Environment.ProcessorCount : 1;
        return new MemoryBudget(available, heaps * garbagePerHeap);
    }

    /// <summary>Such as "268 MB".</summary>
    public string Available => Megabytes(availableBytes);

    /// <exception cref="InputException">Even one run of this many agents cannot fit.</exception>
    public void RequireRoomForRun(Scenario scenario)
    {
        var needed = LeastBytes(scenario);
        if (needed <= availableBytes)
        {
            return;
        }

        var ample = AmpleBytesPerProcess + AmpleBytesForSlot(scenario);
        throw new InputException(
            $"A run of {Wording.Count(scenario.Size, "agent")} needs at least {Megabytes(needed)} of memory, and "
                + $"this process may use {Available}. Use fewer agents, or allow it about {Megabytes(ample)}."
        );
    }

    /// <exception cref="InputException">This many slots cannot fit.</exception>
    public void RequireRoomForSlots(StudyPlan plan, int slots)
    {
        var largest = plan.Points.MaxBy(LeastBytes)!;
        RequireRoomForRun(largest);

        // A slot that gets no trial makes no actors, so only the largest trials count, one for each slot.
        var needed = plan
            .Points.Select(LeastBytes)
            .OrderDescending()
            .SelectMany(bytes => Enumerable.Repeat(bytes, plan.Replications.Min))
            .Take(slots)
            .Sum();
        if (needed <= availableBytes)
        {
            return;
        }

        var mostAgents = plan.Points.Max(point => point.Size);
        throw new InputException(
            $"{Wording.Count(slots, "slot")} of up to {Wording.Count(mostAgents, "agent")} need at least "
                + $"{Megabytes(needed)} of memory, and this process may use {Available}. "
                + $"Use --parallel {SlotsWithRoom(plan, slots)}, or allow it more memory."
        );
    }

    /// <summary>How many of the wanted slots fit with room to spare, and at least one.</summary>
    public int SlotsWithRoom(StudyPlan plan, int wanted)
    {
        var garbage = Math.Min(youngGarbageBytes, (long)(availableBytes * MostShareForYoungGarbage));
        var roomForSlots = availableBytes - AmpleBytesPerProcess - garbage;
        var fitting = roomForSlots / plan.Points.Max(AmpleBytesForSlot);
        return (int)Math.Clamp(fitting, 1, wanted);
    }

    private static long LeastBytes(Scenario scenario) => MarketBytes(scenario, LeastBytesPerAgent, LeastBytesPerActor);

    private static long AmpleBytesForSlot(Scenario scenario) =>
        AmpleBytesPerSlot + MarketBytes(scenario, AmpleBytesPerAgent, AmpleBytesPerActor);

    private static long MarketBytes(Scenario scenario, long bytesPerAgent, long bytesPerActor)
    {
        var actors = AgentActors.Count(scenario.Size);
        return (scenario.Size * bytesPerAgent) + (actors * bytesPerActor) + (scenario.Learners * BytesPerLearner);
    }

    private static string Megabytes(long bytes) => $"{Wording.Count(bytes / BytesPerMegabyte)} MB";
}
