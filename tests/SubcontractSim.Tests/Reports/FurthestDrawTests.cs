using System.Text.RegularExpressions;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Tests.Reports;

public class FurthestDrawTests : ReportWorkspace
{
    // First come, the long job saves 20 and the short one nothing. Shortest first, they save 5 and 17.5.
    private const string TwoJobs = """
        agents: [{ duration: 40 }, { duration: 10 }]
        study:
          policies: [first-come, exact, shortest-first, standard]
        """;

    private const string Drawn = """
        population:
          size: 6
          types:
            only: { share: 1, duration: { uniform: { min: 1, max: 50 } }, weight: { uniform: { min: 1, max: 9 } } }
        study:
          policies: [exact, first-come, shortest-first]
          replications: 30
          vary:
            population.size: [9, 3, 6]
        """;

    [Fact]
    public async Task The_terminal_and_the_page_give_the_shortfall_and_its_command()
    {
        var output = await StudyAsync(TwoJobs);

        foreach (var text in new[] { output, File.ReadAllText(PathTo("out/report.html")) })
        {
            Assert.Contains("first-come falls short on 1 of 1 proved draw. At worst it earns 20 of 22.5:", text);
            Assert.Contains("s.yaml --replication 1 --policy first-come", text);
            Assert.Equal(1, Regex.Count(text, "falls short"));
        }
    }

    [UnixFact]
    public async Task Each_command_replays_the_row_with_the_least_share_of_the_optimum()
    {
        var lines = (await StudyAsync(Drawn)).Split('\n');

        foreach (var policy in new[] { "first-come", "shortest-first" })
        {
            var rows = ReadCsv("out/runs.csv").Where(row => row["policy"] == policy).ToList();
            var worst = rows.MinBy(row => Number(row["share_of_optimum"]))!;
            var behind = rows.Count(row => Number(row["share_of_optimum"]) < 1 - 1e-9);
            var command = lines.Single(line => line.EndsWith($"--policy {policy}", StringComparison.Ordinal));
            var replay = await ShellAsync($"{command} --format json");

            Assert.Equal(Number(worst["payoff"]), (double)replay.Json["payoff"]!);
            Assert.Contains($"{policy} falls short on {behind} of 90 proved draws", string.Concat(lines));
        }
    }

    [Theory]
    [InlineData("study.policies=[first-come, standard]")]
    [InlineData("study.policies=[exact]")]
    public async Task Nothing_is_said_without_an_optimum_to_compare_with(string setting) =>
        Assert.DoesNotContain("Furthest from", await StudyAsync(TwoJobs, "--set", setting));

    [Fact]
    public async Task Draws_with_learners_are_left_out()
    {
        var vary = "population.types.only.bidding: [learn, truthful]";
        var scenario = Drawn.Replace("population.size: [9, 3, 6]", vary, StringComparison.Ordinal);

        var output = await StudyAsync(scenario, "--set", "rounds=4", "--set", "study.replications=3");

        Assert.Contains("of 3 proved draws.", output);
        Assert.DoesNotContain("bidding=learn", output);
    }

    [Fact]
    public async Task Draws_without_a_proof_are_left_out()
    {
        var scenario = Drawn.Replace("[9, 3, 6]", "[4, 40]", StringComparison.Ordinal);

        var output = await StudyAsync(scenario, "--set", "processors=3", "--set", "study.replications=2");

        Assert.Equal(2, ReadCsv("out/runs.csv").Count(row => row["status"] == "limit"));
        Assert.Contains("of 2 proved draws.", output);
        Assert.DoesNotContain("population.size=40", output);
    }

    [UnixFact]
    public async Task A_failed_run_is_counted_apart_and_is_no_counterexample()
    {
        var file = Write("s.yaml", TwoJobs.Replace("standard", "mine", StringComparison.Ordinal));

        await Subsim("study", file, "--out", PathTo("out"), "--external", "mine=false");

        Assert.StartsWith("1 run failed", TextOf(Claim.RunsFailed));
        Assert.Equal(
            0,
            ReadStudy(results => Shortfalls.Measure(results, results.Study.Policies.ToList().IndexOf("mine")).Compared)
        );
    }
}
