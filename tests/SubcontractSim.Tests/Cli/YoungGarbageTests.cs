using SubcontractSim.Cli.Resources;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Cli;

/// <summary>The cap on the collector's youngest generation, and the room that is left for it.</summary>
public class YoungGarbageTests : Workspace
{
    private const long CapPerHeap = 32 << 20;

    [Fact]
    public async Task The_real_process_collects_before_a_heap_holds_more_garbage_than_the_cap()
    {
        var environment = new Dictionary<string, string>
        {
            ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location,
            ["DOTNET_PROCESSOR_COUNT"] = "2",

            // Without a cap, a processor with a large cache gets a youngest generation such as this: 256 MiB.
            ["DOTNET_GCgen0size"] = "0x10000000",
        };
        var process = Start(environment, "--version");

        var cap = Number(await process.ReadLineAsync());
        var bytesBetweenCollections = Number(await process.ReadLineAsync());

        // There are two heaps, and each may pass its cap a little.
        Assert.InRange(bytesBetweenCollections, 1, 2.5 * CapPerHeap);
        Assert.Equal(CapPerHeap, cap);
    }

    // A slot of 100,000 agents takes 116 MB, and the process 32 MB. At most 500 MB are left for garbage.
    [Theory]
    [InlineData(0, 16)]
    [InlineData(8, 14)]
    [InlineData(64, 12)]
    public void The_default_slots_leave_room_for_the_garbage_on_each_heap(int heaps, int slots)
    {
        var plan = PipedInput.Open("population: { size: 100000, types: { a: { share: 1, duration: 1 } } }").ReadStudy();
        var budget = new MemoryBudget(availableBytes: 2_000_000_000, heaps * CapPerHeap);

        Assert.Equal(slots, budget.SlotsWithRoom(plan, wanted: 64));
    }
}
