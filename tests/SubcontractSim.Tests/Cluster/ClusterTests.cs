using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Cluster;

/// <summary>A coordinator and workers as real processes on 127.0.0.1.</summary>
public class ClusterTests : Workspace
{
    private const string Address = @"--join (\S+)";

    public ClusterTests()
    {
        // The table is larger than a frame, so it must go in parts.
        var rows = Families
            .Draw("uniform", 300, 1)
            .Select(job => $"{job.Duration},{job.Weight},{new string('x', 8000)}\n");
        Write("past.csv", $"duration,weight,note\n{string.Concat(rows)}");
        Write(
            "s.yaml",
            """
            population: { size: 60, types: { a: { share: 1, sample: past.csv }, none: { count: 0, duration: 1 } } }
            study: { replications: 3000, policies: [exact, first-come] }
            """
        );
    }

    [UnixFact]
    public async Task A_killed_and_a_frozen_worker_leave_the_coordinator_to_finish_with_the_same_bytes()
    {
        var coordinator = Coordinate("127.0.0.1:0", workers: 2);
        var address = await coordinator.SaysAsync(Address);
        var (killed, frozen) = (Work(address), Work(address));
        await StoredRunsAsync("out", atLeast: 100);
        killed.Kill();
        frozen.Signal("STOP");

        var result = (await coordinator.EndAsync()).Succeeded();

        Assert.Equal(2, result.Error.Split("does not answer").Length - 1);
        await AssertSameAsLocal();
    }

    [Fact]
    public async Task A_worker_follows_a_restarted_coordinator_and_exits_when_the_study_ends()
    {
        var first = Coordinate("127.0.0.1:0", workers: 1);
        var address = await first.SaysAsync(Address);
        var worker = Work(address);
        await StoredRunsAsync("out", atLeast: 100);
        first.Kill();

        var result = (await Coordinate(address, workers: 1).EndAsync()).Succeeded();

        Assert.Contains("Resuming", result.Error);
        Assert.Matches(@"Runs played: [\d,]+ by local; [1-9][\d,]* by 127\.0\.0\.1:\d+\.", result.Output);
        Assert.Contains("The study has ended", (await worker.EndAsync()).Succeeded().Error);
        await AssertSameAsLocal();
    }

    private SubsimProcess Coordinate(string address, int workers) =>
        Start("study", "s.yaml", "--out", "out", "--parallel", "1", "--listen", address, "--min-workers", $"{workers}");

    private SubsimProcess Work(string address) =>
        Start("worker", "--join", address, "--parallel", "1", "--timeout", "90");

    private async Task AssertSameAsLocal()
    {
        (await Subsim("study", At("s.yaml"), "--out", At("local"))).Succeeded();
        AssertSameTables("local", "out");
    }
}
