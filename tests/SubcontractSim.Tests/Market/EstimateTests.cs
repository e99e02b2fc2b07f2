using System.Text.Json.Nodes;
using SubcontractSim.Scenarios;
using SubcontractSim.Tests.Reports;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Market;

/// <summary>Agents that state a duration which is not their true one.</summary>
public class EstimateTests : ReportWorkspace
{
    // Known, these earn 34. A states 10, so it goes first and saves 26, and the others are finished by then.
    private const string ThreeOrders = """
        agents: [{ name: A, duration: 52, estimate: 10 }, { name: B, duration: 12 }, { name: C, duration: 26 }]

        """;

    private const string Drawn = "duration: { uniform: { min: 1, max: 99 } }, weight: { uniform: { min: 1, max: 9 } }";

    [Theory]
    [InlineData("standard", "On the true durations, the optimum is 34")]
    [InlineData("exact", "Knowing the true durations, exact would earn 8 more: the optimum is 34")]
    public async Task A_plan_that_is_made_on_the_estimates_runs_on_the_truth(string policy, string sentence)
    {
        var run = (await Piped(ThreeOrders, "run", "-", "--policy", policy, "--format", "json")).Json;
        var text = (await Piped(ThreeOrders, "run", "-", "--policy", policy)).Output;

        Assert.Equal([26, 0, 0], run["agents"]!.AsArray().Select(agent => (double)agent!["speedup"]!));
        Assert.Equal([10, 12, 26], run["agents"]!.AsArray().Select(agent => (double)agent!["estimate"]!));
        Assert.Equal("feasible", (string)run["status"]!);
        Assert.Contains(sentence, text);
    }

    [Fact]
    public async Task Shares_are_of_the_optimum_on_the_truth()
    {
        var runs = (await Piped(ThreeOrders, "compare", "-", "--format", "json")).Json.AsArray();
        await StudyAsync(ThreeOrders + "study: { policies: [exact, best-rate] }");

        Assert.Equal("best-rate", (string)runs[^1]!["policy"]!);
        Near.Equal(26 / 34.0, (double)runs[1]!["share_of_optimum"]!);
        Near.Equal(26 / 34.0, Number(ReadCsv("out/runs.csv")[0]["share_of_optimum"]));
    }

    [Fact]
    public async Task A_schedule_that_meets_the_optimum_in_spite_of_its_estimates_is_optimal()
    {
        var run = await Piped(
            ThreeOrders,
            "run",
            "-",
            "--policy",
            "exact",
            "--set",
            "agents.A.estimate=50",
            "--format",
            "json"
        );

        Assert.Equal((34, "optimal"), ((double)run.Json["payoff"]!, (string)run.Json["status"]!));
    }

    [Fact]
    public async Task A_factor_of_1_is_the_same_market_as_none()
    {
        var plain = await Piped(PipedInput.OneType(Drawn, 9), "compare", "-", "--format", "json");
        var stated = await Piped(
            PipedInput.OneType($"{Drawn}, estimate-factor: 1", 9),
            "compare",
            "-",
            "--format",
            "json"
        );

        Assert.Equal(plain.Succeeded().Output, stated.Output);
    }

    [Fact]
    public void A_factor_takes_the_fifth_draw_and_leaves_the_job_as_it_was()
    {
        var plain = PipedInput.Agents(PipedInput.OneType(Drawn)).Single().Order;
        var order = PipedInput
            .Agents(PipedInput.OneType($"{Drawn}, estimate-factor: {{ uniform: {{ min: 1, max: 2 }} }}"))
            .Single()
            .Order;

        Assert.Equal((plain.Duration, plain.Weight), (order.Duration, order.Weight));
        Near.Equal(plain.Duration * (1 + new KeyedRandom(1, 1, "a").DrawsFor(1)[4]), order.Estimate);
    }

    [Theory]
    [InlineData("run", "pricing=pivotal", "needs the true durations")]
    [InlineData("explain", "seed=1", "sees wrong estimates")]
    public async Task What_compares_optima_refuses_them(string command, string setting, string reason) =>
        (await Piped(ThreeOrders, command, "-", "--set", setting)).AssertInputError(reason);

    [UnixFact]
    public async Task An_external_policy_is_told_only_the_estimate()
    {
        var script = Write(
            "spy.sh",
            $$"""read -r line; echo "$line" > '{{PathTo("seen")}}'; echo '{"id":1,"sequences":[[0]]}'; cat"""
        );

        var run = await Piped(ThreeOrders, "run", "-", "--external", $"spy=sh {script}", "--policy", "spy");

        Assert.Contains("The payoff is 26", run.Succeeded().Output);
        var jobs = JsonNode.Parse(File.ReadAllText(PathTo("seen")))!["jobs"]!.AsArray();
        Assert.Equal([10, 12, 26], jobs.Select(job => (double)job!["duration"]!));
    }

    [Fact]
    public async Task A_tables_estimates_are_suggested_but_never_guessed_and_a_row_without_one_is_incomplete()
    {
        var log = Write("log.csv", "Duration (min),Timelimit\n30,1-00:00:00\n20,UNLIMITED\n10,02:00:00\n5,\n");
        string[] chosen = ["run", log, "--estimate-column", "Timelimit", "--format", "csv"];

        Assert.Contains("--estimate-column", (await Subsim("run", log)).Succeeded().Error);
        (await Subsim(chosen)).AssertInputError("2 incomplete rows: 3, 5");
        var rows = ParseCsv((await Subsim([.. chosen, "--incomplete", "skip"])).Succeeded().Output);
        Assert.Equal(["1440", "120"], rows.Select(row => row["estimate"]));
    }

    [Fact]
    public async Task A_sample_brings_its_estimates_and_validate_advises_only_what_it_can_use()
    {
        Write("rows.csv", "duration,stated,type,arrival\n8,3,gold,5\n");
        var file = Write("s.yaml", PipedInput.OneType("sample: { file: rows.csv, estimate-column: stated }"));

        var agent = ParseCsv((await Subsim("run", file, "--format", "csv")).Succeeded().Output).Single();
        var validation = (await Subsim("validate", file)).Succeeded();

        Assert.Equal(("8", "3", "a"), (agent["duration"], agent["estimate"], agent["type"]));
        Assert.Contains("A sample gives no arrivals.", validation.Error);
        Assert.EndsWith("duration 8, estimate 3, weight 1", validation.Output.TrimEnd());
    }
}
