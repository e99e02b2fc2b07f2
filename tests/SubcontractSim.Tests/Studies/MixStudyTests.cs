using System.Xml.Linq;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Tests.Studies;

public class MixStudyTests : Workspace
{
    private static readonly string[] Types = ["rush", "mid", "bulk"];

    [Fact]
    public async Task A_mix_is_the_same_on_any_slots_and_after_its_step_is_refined()
    {
        await Study("coarse", "--set", "study.mix.step=0.5", "--parallel", "3");

        var refined = await Study("coarse", "--parallel", "3");
        await Study("fresh", "--parallel", "1");

        Assert.Contains("Resuming with 24 of 60 runs", refined.Error);
        AssertSameTables("fresh", "coarse");
    }

    [Fact]
    public async Task A_row_has_the_real_counts_and_replays_by_itself()
    {
        await Study("out");

        var row = ReadCsv("out/runs.csv").Last(row => row["point"] == "7");
        var settings = Types.SelectMany(type => new[] { "--set", $"{SharePath(type)}={row[SharePath(type)]}" });
        string[] run = ["run", Repository.Scenario("three-types.yaml"), "--format", "json", .. settings];
        var replay = await Subsim([.. run, "--replication", row["replication"], "--policy", row["policy"]]);

        // Of 30 agents, the quotas are 7.5, 7.5 and 15. The earlier type wins the tie.
        Assert.Equal(["0.25", "0.25", "0.5"], Types.Select(type => row[SharePath(type)]));
        Assert.Equal(["8", "7", "15"], Types.Select(type => row[$"agents.{type}"]));
        Assert.Equal(Number(row["payoff"]), (double)replay.Succeeded().Json["payoff"]!);
        Assert.Equal(7L, Sql(PathTo("out/study.db"), "SELECT \"agents.mid\" FROM results WHERE point = 7"));
    }

    [Fact]
    public async Task A_types_effect_is_the_mean_over_every_move_of_one_step_to_it()
    {
        await Study("out");

        var runs = ReadCsv("out/runs.csv").FindAll(row => row["policy"] == "exact");
        var page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(PathTo("out/report.html")));
        foreach (var type in Types)
        {
            var gains =
                from before in runs
                from after in runs
                where before["replication"] == after["replication"]
                let changes = Types.ToDictionary(name => name, name => Share(after, name) - Share(before, name))
                where changes[type] == 0.25 && changes.Values.Sum(Math.Abs) == 0.5
                group Number(after["payoff"]) - Number(before["payoff"]) by before["replication"] into draw
                select draw.Average();
            Assert.Contains(Rounded.Interval(Estimate.FromSample(gains)), page);
        }
    }

    [Fact]
    public async Task The_map_puts_each_pure_mix_in_its_types_corner()
    {
        // A lone agent gains half its duration, so the pure mixes earn 111, 222 and 333.
        var scenario = Write(
            "corners.yaml",
            """
            population: { size: 1, types: { a: { duration: 222 }, b: { duration: 444 }, c: { duration: 666 } } }
            study: { replications: 2, mix: { step: 1 } }
            """
        );
        (await Subsim("study", scenario, "--out", PathTo("out"))).Succeeded();

        var map = XDocument.Load(PathTo("out/charts/mix-map.svg"));
        var top = Locate(map, "111");
        var left = Locate(map, "222");
        var right = Locate(map, "333");
        Assert.True(top.Y < left.Y && left.X < top.X && top.X < right.X);
        Assert.True(Locate(map, "a share").X > top.X && Locate(map, "b share").X < top.X);

        var ring = map.Descendants().First(shape => shape.Attribute("style")?.Value.Contains("213,94,0") == true);
        var cornerXs = ring.Attribute("points")!.Value.Split(' ').Select(corner => Number(corner.Split(',')[0]));
        Assert.Equal(right.X, cornerXs.Average(), tolerance: 1);
    }

    [Theory]
    [InlineData("[a, b]", "payoff.svg", "a.share (b has the rest)")]
    [InlineData("[a, b, c, d]", "mix-ranking.svg", "50% c, 50% d")]
    public async Task Two_types_are_a_line_and_four_are_a_ranking(string types, string chart, string label)
    {
        var scenario = Write(
            "four.yaml",
            $$"""
            population:
              size: 2
              types:
                a: { share: 1, duration: 1 }
                b: { share: 0, duration: 2 }
                c: { share: 0, duration: 3 }
                d: { share: 0, duration: 4 }
            study: { replications: 2, mix: { step: 0.5, types: {{types}} } }
            """
        );

        (await Subsim("study", scenario, "--out", PathTo("out"))).Succeeded();

        Assert.Contains($">{label}<", File.ReadAllText(PathTo($"out/charts/{chart}")));
        Assert.False(File.Exists(PathTo("out/charts/mix-map.svg")));
    }

    [Theory]
    [InlineData("processors: [1]", "0% a, 0% b, 100% c is best, or within 1% of it, with 95% confidence.")]
    [InlineData("processors: [1, 2]", "0% a, 0% b, 100% c with processors = 2 is best, or within 1% of it")]
    public async Task The_best_mix_is_named_by_its_shares(string vary, string claim)
    {
        var scenario = $$"""
            population: { size: 2, types: { a: { duration: 2 }, b: { duration: 4 }, c: { duration: 60 } } }
            study: { replications: { best-within: 1% }, mix: { step: 1 }, vary: { {{vary}} } }
            """;

        var result = await Piped(scenario, "study", "-", "--out", PathTo("out"));

        Assert.Contains(claim, result.Succeeded().Output.ReplaceLineEndings(" "));
    }

    [Theory]
    [InlineData("[exact]", false)]
    [InlineData("[exact, standard]", true)]
    public async Task The_share_of_the_optimum_is_charted_only_beside_another_policy(string policies, bool isCharted)
    {
        await Study("out", "--set", "study.mix.step=1", "--set", $"study.policies={policies}");

        Assert.Equal(isCharted, File.ReadAllText(PathTo("out/report.html")).Contains("Share of the optimum"));
    }

    [Fact]
    public async Task A_count_gives_way_to_a_varied_path_of_its_name()
    {
        const string Scenario = """
            agents: [{ name: x, type: x, duration: 4 }]
            study: { vary: { agents.x: [{ name: x, type: x, duration: 4 }, { name: x, type: x, duration: 8 }] } }
            """;

        (await Piped(Scenario, "study", "-", "--out", PathTo("out"))).Succeeded();

        Assert.Distinct(File.ReadLines(PathTo("out/runs.csv")).First().Split(','));
        var row = ReadCsv("out/runs.csv")[1];
        Assert.Contains("duration: 8", row["agents.x"]);
        Assert.Equal("1", row["agents.x_count"]);
        Assert.Equal(1L, Sql(PathTo("out/study.db"), "SELECT \"agents.x_count\" FROM results WHERE point = 2"));
    }

    private static (double X, double Y) Locate(XDocument svg, string text)
    {
        var label = svg.Descendants().First(element => element.Name.LocalName == "text" && element.Value == text);
        var translation = label.Attribute("transform")!.Value.Split('(', ',', ')');
        return (Number(translation[1]), Number(translation[2]));
    }

    private static string SharePath(string type) => $"population.types.{type}.share";

    private static double Share(Dictionary<string, string> row, string type) => Number(row[SharePath(type)]);

    private async Task<Result> Study(string folder, params string[] more)
    {
        var text = File.ReadAllText(Repository.Scenario("three-types.yaml"));
        var scenario = Write(
            "small.yaml",
            text.Replace("step: 0.1", "step: 0.25").Replace("{ best-within: 0.5% }", "4")
        );
        return (await Subsim(["study", scenario, "--out", PathTo(folder), .. more])).Succeeded();
    }
}
