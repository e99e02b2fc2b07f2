using System.Text.Json.Nodes;
using SubcontractSim.Reports;

namespace SubcontractSim.Tests.Cli;

public class CommandTests : Workspace
{
    private static readonly string ThreeOrders = Repository.Scenario("three-orders.yaml");
    private static readonly string DrawnMix = Repository.Scenario("drawn-mix.yaml");

    [Fact]
    public async Task Json_has_the_released_fields()
    {
        var expected = JsonNode.Parse(
            """
            { "format": 1, "scenario": "Three orders", "seed": 1, "replication": 1, "processors": 1,
              "policy": "first-come", "method": "first-come", "antithetical": true,
              "status": "feasible", "payoff": 26, "upper_bound": 34, "gap": 0.23529411764705888, "served": 1,
              "types": [ { "type": "default", "agents": 3, "served": 1, "mean_speedup": 8.666666666666666, "payment": 26 } ],
              "agents": [
                { "name": "A", "type": "default", "duration": 52, "weight": 1, "processor": 1, "start": 0, "end": 26, "speedup": 26, "completion": 26, "payment": 26 },
                { "name": "B", "type": "default", "duration": 12, "weight": 1, "processor": null, "start": null, "end": null, "speedup": 0, "completion": 12, "payment": 0 },
                { "name": "C", "type": "default", "duration": 26, "weight": 1, "processor": null, "start": null, "end": null, "speedup": 0, "completion": 26, "payment": 0 } ] }
            """
        );

        Assert.Equal(
            expected!.ToJsonString(),
            (await Subsim("run", ThreeOrders, "--policy", "first-come", "--format", "json")).Json.ToJsonString()
        );
    }

    [Fact]
    public async Task Csv_gives_the_agents_on_their_processors() =>
        Assert.Equal(
            "name,type,duration,weight,processor,start,end,speedup,completion,payment\n"
                + "A,default,52,1,1,6,29,23,29,23\nB,default,12,1,1,0,6,6,6,6\nC,default,26,1,2,0,13,13,13,13\n",
            (await Subsim("run", ThreeOrders, "--processors", "2", "--format", "csv")).Output
        );

    [Fact]
    public async Task Compare_gives_each_policys_share_of_the_optimum()
    {
        var rows = (await Subsim("compare", ThreeOrders, "--format", "json")).Json.AsArray();

        Assert.Equal(
            [
                ("standard", 1),
                ("exact", 1),
                ("shortest-first", 1),
                ("key-sequence", 26.0 / 34),
                ("first-come", 26.0 / 34),
            ],
            rows.Select(row => ((string)row!["policy"]!, (double)row["share_of_optimum"]!))
        );
        Assert.All(rows, row => Assert.Null(row!["agents"]));
        Assert.Matches(@"first-come +first-come +feasible +26 +76\.5%", (await Subsim("compare", ThreeOrders)).Output);
    }

    [Fact]
    public async Task The_table_suggests_exact_only_when_it_could_earn_more()
    {
        var mix = (await Subsim("run", DrawnMix)).Output;

        Assert.Contains("--policy exact may earn more", mix);
        Assert.Contains("--format csv gives all 200", mix);
        Assert.DoesNotContain("--policy exact", (await Subsim("run", ThreeOrders)).Output);
    }

    [Fact]
    public async Task A_time_limit_ends_a_search_with_its_best_so_far()
    {
        // With no time at all, the best so far is the key sequence: 12·9 + 24·8 + 22·2.
        string[] run = ["run", Repository.Scenario("general.yaml"), "--policy", "exact", "--format", "json"];
        var (cut, whole) = ((await Subsim([.. run, "--time-limit", "1e-9"])).Json, (await Subsim(run)).Json);

        Assert.Equal(("limit", 344), ((string)cut["status"]!, (double)cut["payoff"]!));
        Assert.Equal("optimal", (string)whole["status"]!);
    }

    [Fact]
    public async Task New_writes_a_scenario_that_runs_and_never_overwrites()
    {
        (await Subsim("new", At("a.yaml"))).Succeeded();
        Assert.Contains("The payoff is", (await Subsim("run", At("a.yaml"))).Output);

        var mine = Write("b.yaml", "mine");
        (await Subsim("new", mine)).IsInputError("never overwrites");
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Theory]
    [InlineData("There is no such file", "run", "missing.yaml")]
    [InlineData("Did you mean 'study'?", "stdy")]
    [InlineData("Did you mean '--policy'?", "run", "-", "--polcy", "exact")]
    [InlineData("--policy: policy: 'best' is not known", "run", "-", "--policy", "best")]
    [InlineData(
        "--processors: processors: This must be a whole number from 1 to 1,000",
        "run",
        "-",
        "--processors",
        "0"
    )]
    [InlineData("--format must be table, json or csv", "run", "-", "--format", "xml")]
    [InlineData("--time-limit must be", "run", "-", "--time-limit", "NaN")]
    [InlineData("--replication must be", "run", "-", "--replication", "0")]
    [InlineData("not PATH=VALUE", "run", "-", "--set", "seed")]
    [InlineData("Did you mean 'seed'?", "run", "-", "--set", "sed=1")]
    [InlineData("Add --listen", "study", "-", "--min-workers", "1")]
    [InlineData("There is no study.db", "report", "nowhere")]
    public async Task Bad_usage_exits_2_with_a_remedy(string message, params string[] args) =>
        (await Piped("duration\n1", args)).IsInputError(message);

    [Fact]
    public async Task A_name_cannot_become_a_formula_an_escape_or_markup()
    {
        var table = Write("t.csv", "name,duration,weight\n=1+1,1,1\n@x,2,1\n[red]a[/],3,1\n\u001b[2Jb,4,1\n");

        var csv = (await Subsim("run", table, "--format", "csv")).Output;
        var shown = (await Subsim("run", table)).Output;

        Assert.Equal(["'=1+1", "'@x", "[red]a[/]", "\\u001b[2Jb"], ParseCsv(csv).Select(row => row["name"]));
        Assert.Contains("[red]a[/]", shown);
        Assert.DoesNotContain(
            '\u001b',
            shown + (await Subsim("run", table, "--format", "json")).Output + (await Subsim("run", "\u001b[2J")).Error
        );
    }

    [UnixFact]
    public async Task An_output_never_replaces_an_input_even_through_a_link()
    {
        var table = Write("data/t.csv", "duration,weight\n1,1\n");
        var scenario = Write("s.yaml", "agents: data/t.csv");
        Directory.CreateSymbolicLink(At("link"), At("data"));

        (await Subsim("run", scenario, "--report", scenario)).IsInputError("would be lost");
        (await Subsim("run", scenario, "--report", At("link/t.csv"))).IsInputError("would be lost");
        (await Subsim("run", scenario, "--log-file", table)).IsInputError("would be lost");
        Assert.Equal("duration,weight\n1,1\n", File.ReadAllText(table));
    }

    [Fact]
    public async Task A_page_or_log_never_goes_into_another_kind_of_file()
    {
        var other = Write("other.csv", "duration\n1\n");

        (await Subsim("run", ThreeOrders, "--report", other)).IsInputError("ends in .html");
        (await Subsim("run", ThreeOrders, "--log-file", other)).IsInputError("not a log");
        Assert.Equal("duration\n1\n", File.ReadAllText(other));
        (await Subsim("run", ThreeOrders, "--log-file", At("log"))).Succeeded();
        (await Subsim("run", ThreeOrders, "--log-file", At("log"))).Succeeded();
    }

    [Fact]
    public async Task A_file_with_only_a_byte_order_mark_can_take_a_log()
    {
        (await Subsim("run", ThreeOrders, "--log-file", Write("log", "\uFEFF"))).Succeeded();

        Assert.Contains("\"Payoff\":34", File.ReadAllText(At("log")));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        var path = Write("page.html", "old");

        var error = Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
            {
                stream.Write("new"u8);
                throw new IOException("No space left on device");
            }));

        Assert.Contains("No space left", error.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public async Task Logs_stay_off_standard_output_which_is_the_same_in_any_locale()
    {
        var german = new Dictionary<string, string> { ["LANG"] = "de_DE.UTF-8", ["LC_ALL"] = "de_DE.UTF-8" };

        var result = await Start(german, "run", ThreeOrders, "--format", "json", "--verbose", "--log-file", "log.jsonl")
            .EndAsync();

        Assert.Equal((await Subsim("run", ThreeOrders, "--format", "json")).Output, result.Output);
        Assert.Contains("subcontractor → agent 2: Contract", result.Error);
        Assert.Contains(File.ReadLines(At("log.jsonl")).Select(line => JsonNode.Parse(line)!), line =>
            (double?)line["Properties"]?["Payoff"] == 34
        );
    }

    [Fact]
    public async Task A_closed_pipe_ends_quietly()
    {
        var result = await Start("run", DrawnMix, "--set", "population.size=20000", "--format", "csv").HeadAsync();

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
    }
}
