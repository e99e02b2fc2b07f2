using System.Text.RegularExpressions;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Cluster;

/// <summary>A coordinator and workers as real processes on 127.0.0.1.</summary>
public class ClusterTests : Workspace
{
    public ClusterTests()
    {
        // The table is larger than a frame, so it must go in parts.
        var longNote = new string('x', 8000);
        var jobs = Families.Draw("uniform", 300, seed: 1);
        var rows = jobs.Select(job => $"{job.Duration},{job.Weight},{longNote}\n");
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
    [Trait("Category", "Slow")]
    public async Task A_killed_and_a_frozen_worker_leave_the_coordinator_to_finish_with_the_same_bytes()
    {
        var coordinator = StartCoordinator("127.0.0.1:0", workers: 2);
        var address = await coordinator.WaitForJoinAddressAsync();
        var killed = StartWorker(address);
        var frozen = StartWorker(address);
        await WaitForStoredRunsAsync("out", atLeast: 100);
        killed.Kill();
        frozen.Signal("STOP");

        var result = await coordinator.EndAsync();

        result.Succeeded();
        Assert.Equal(2, result.Error.AsSpan().Count("does not answer"));
        await AssertSameAsLocalAsync();
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_worker_follows_a_restarted_coordinator_and_exits_when_the_study_ends()
    {
        var first = StartCoordinator("127.0.0.1:0", workers: 1);
        var address = await first.WaitForJoinAddressAsync();
        var worker = StartWorker(address);
        await WaitForStoredRunsAsync("out", atLeast: 100);
        first.Kill();

        var second = StartCoordinator(address, workers: 1);
        var result = await second.EndAsync();

        result.Succeeded();
        Assert.Contains("Resuming", result.Error);
        Assert.Matches(@"Runs played: [\d,]+ by local; [1-9][\d,]* by 127\.0\.0\.1:\d+\.", result.Output);
        var workerResult = await worker.EndAsync();
        Assert.Contains("The study has ended", workerResult.Succeeded().Error);
        await AssertSameAsLocalAsync();
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_worker_plays_only_the_policy_that_was_added()
    {
        const string Market = "population: { size: 9, types: { a: { duration: { exponential: { mean: 9 } } } } }\n";
        var path = Write("s.yaml", Market + "study: { replications: 2000, policies: [first-come] }");
        (await Subsim("study", path, "--out", PathTo("out"))).Succeeded();
        Write("s.yaml", Market + "study: { replications: 2000, policies: [exact, first-come] }");

        var coordinator = StartCoordinator("127.0.0.1:0", workers: 1);
        var worker = StartWorker(await coordinator.WaitForJoinAddressAsync());
        var output = (await coordinator.EndAsync()).Succeeded().Output;

        var counts = Regex.Match(output, @"Runs played: ([\d,]+) by local; ([1-9][\d,]*) by").Groups;
        Assert.Equal(2000, Number(counts[1].Value) + Number(counts[2].Value));
        Assert.Contains($" {counts[2].Value} run", (await worker.EndAsync()).Succeeded().Error);
        await AssertSameAsLocalAsync();
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_search_for_the_best_mix_gives_the_same_bytes_with_a_worker()
    {
        File.Copy(Repository.Scenario("three-types.yaml"), PathTo("s.yaml"), overwrite: true);

        var coordinator = StartCoordinator("127.0.0.1:0", workers: 1);
        var worker = StartWorker(await coordinator.WaitForJoinAddressAsync());
        var output = (await coordinator.EndAsync()).Succeeded().Output;

        Assert.Contains("10% rush, 20% mid, 70% bulk is best, or within 0.5% of it", output);
        Assert.Matches(@"; [1-9][\d,]* by 127\.0\.0\.1:\d+\.", output);
        (await worker.EndAsync()).Succeeded();
        await AssertSameAsLocalAsync();
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Learners_give_the_same_bytes_with_a_worker()
    {
        Write(
            "s.yaml",
            """
            rounds: 200
            population: { size: 4, types: { a: { duration: { exponential: { mean: 9 } }, bidding: learn } } }
            study: { replications: 30, vary: { pricing: [pay-as-bid, pivotal] } }
            """
        );

        var coordinator = StartCoordinator("127.0.0.1:0", workers: 1);
        var worker = StartWorker(await coordinator.WaitForJoinAddressAsync());
        var output = (await coordinator.EndAsync()).Succeeded().Output;

        Assert.Matches(@"; [1-9][\d,]* by 127\.0\.0\.1:\d+\.", output);
        (await worker.EndAsync()).Succeeded();
        await AssertSameAsLocalAsync();
    }

    private SubsimProcess StartCoordinator(string address, int workers) =>
        Start("study", "s.yaml", "--out", "out", "--parallel", "1", "--listen", address, "--min-workers", $"{workers}");

    private SubsimProcess StartWorker(string address) =>
        Start("worker", "--join", address, "--parallel", "1", "--timeout", "90");

    private async Task AssertSameAsLocalAsync()
    {
        var local = await Subsim("study", PathTo("s.yaml"), "--out", PathTo("local"));
        local.Succeeded();
        AssertSameTables("local", "out");
    }
}
