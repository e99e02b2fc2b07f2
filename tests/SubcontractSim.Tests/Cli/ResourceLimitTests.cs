namespace SubcontractSim.Tests.Cli;

/// <summary>Real processes under a cap on memory or on the size of files.</summary>
[Trait("Category", "Slow")]
public class ResourceLimitTests : Workspace
{
    // The runtime's own code memory would count against the limit. A POSIX shell's block is 512 bytes.
    private const string SmallFiles = "ulimit -f 200; export DOTNET_EnableWriteXorExecute=0";

    // 67,108,864 bytes.
    private readonly Dictionary<string, string> _smallHeap = new() { ["DOTNET_GCHeapHardLimit"] = "0x4000000" };

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    [InlineData("study")]
    public async Task A_market_that_cannot_fit_is_refused_with_the_figures(string command)
    {
        WriteScenario(agents: 500_000);

        var result = await Start(_smallHeap, command, "s.yaml").EndAsync();

        result.AssertInputError("500,000 agents", "at least 115 MB", "may use 67 MB");
        Assert.False(Directory.Exists(PathTo("results")));
    }

    [Fact]
    public async Task Each_learner_counts_for_more_memory()
    {
        Write(
            "s.yaml",
            """
            rounds: 2
            population:
              size: 240000
              types: { a: { share: 0.5, duration: 1, bidding: learn }, b: { share: rest, duration: 2 } }
            """
        );

        var result = await Start(_smallHeap, "run", "s.yaml").EndAsync();

        // 240,000 × 200 bytes and 10,000 actors × 1,500 would fit, but not with 120,000 × 350 more.
        result.AssertInputError("240,000 agents", "at least 105 MB");
    }

    [Fact]
    public async Task Too_many_slots_are_refused_with_a_number_that_fits()
    {
        WriteScenario(agents: 15_000, replications: 8);

        var result = await Start(_smallHeap, "study", "s.yaml", "--parallel", "128").EndAsync();

        result.AssertInputError("at least 114 MB", "--parallel 1,");
    }

    [Fact]
    public async Task A_study_takes_fewer_slots_than_cores_when_memory_is_short()
    {
        WriteScenario(agents: 15_000, replications: 8);
        _smallHeap["DOTNET_PROCESSOR_COUNT"] = "8";

        var result = await Start(_smallHeap, "study", "s.yaml").EndAsync();

        Assert.Contains("Using 1 slot instead of 8", result.Succeeded().Error);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("study")]
    public async Task Running_out_of_memory_is_said_once_and_stores_no_failed_run(string command)
    {
        WriteScenario(agents: 250_000);

        var result = await Start(_smallHeap, command, "s.yaml").EndAsync();

        Assert.Equal(1, result.ExitCode);
        Assert.Single(result.Error.Split('\n'), line => line.StartsWith("error: Out of memory"));
        if (command == "study")
        {
            Assert.Equal(0L, Sql(PathTo("results/s/study.db"), "SELECT count(*) FROM runs"));
        }
    }

    [UnixFact]
    public async Task A_file_size_limit_is_named_for_a_store_a_page_and_redirected_output()
    {
        WriteScenario(agents: 2_000);

        var results = await Task.WhenAll(
            ShellAsync($"{SmallFiles}; subsim study s.yaml --set population.size=2 --set study.replications=5000"),
            ShellAsync($"{SmallFiles}; subsim run s.yaml --set population.size=500 --report page.html"),
            ShellAsync($"{SmallFiles}; subsim run s.yaml --format json > run.json")
        );

        Assert.All(results, result => Assert.Contains("file-size limit of 102,400 bytes", result.Error));
        Assert.All(results, result => Assert.Equal(1, result.ExitCode));
        Assert.Empty(Directory.GetFiles(Folder, "*page.html*"));
    }

    private void WriteScenario(int agents, int replications = 1) =>
        Write(
            "s.yaml",
            $$"""
            population:
              size: {{agents}}
              types:
                all: { share: rest, duration: { uniform: { min: 1, max: 9 } }, weight: 2 }
            study: { replications: {{replications}}, policies: [standard] }
            """
        );
}
