using System.Text.Json.Nodes;

namespace SubcontractSim.Tests.Cli;

/// <summary>What the commands print, and how they exit.</summary>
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
              "savings": 26, "efficiency": null, "surplus": 0, "pricing": "pay-as-bid", "objective": 26,
              "payoff_is_estimate": false, "rounds": 1, "drift": null,
              "types": [
                { "type": "default", "agents": 3, "served": 1, "mean_speedup": 8.666666666666666, "payment": 26,
                  "surplus": 0, "mean_bid": 1 } ],
              "agents": [
                { "name": "A", "type": "default", "duration": 52, "weight": 1,
                  "processor": 1, "start": 0, "end": 26, "speedup": 26, "completion": 26, "payment": 26,
                  "bid": 1, "surplus": 0, "payment_is_estimate": false },
                { "name": "B", "type": "default", "duration": 12, "weight": 1,
                  "processor": null, "start": null, "end": null, "speedup": 0, "completion": 12, "payment": 0,
                  "bid": 1, "surplus": 0, "payment_is_estimate": false },
                { "name": "C", "type": "default", "duration": 26, "weight": 1,
                  "processor": null, "start": null, "end": null, "speedup": 0, "completion": 26, "payment": 0,
                  "bid": 1, "surplus": 0, "payment_is_estimate": false } ] }
            """
        );

        var result = await Subsim("run", ThreeOrders, "--policy", "first-come", "--format", "json");

        Assert.Equal(expected!.ToJsonString(), result.Json.ToJsonString());
    }

    [Fact]
    public async Task Csv_gives_the_agents_on_their_processors()
    {
        var result = await Subsim("run", ThreeOrders, "--processors", "2", "--format", "csv");

        Assert.Equal(
            "name,type,duration,weight,processor,start,end,speedup,completion,payment,bid,surplus,payment_is_estimate\n"
                + "A,default,52,1,1,6,29,23,29,23,1,0,false\n"
                + "B,default,12,1,1,0,6,6,6,6,1,0,false\n"
                + "C,default,26,1,2,0,13,13,13,13,1,0,false\n",
            result.Succeeded().Output
        );
    }

    [Fact]
    public async Task Compare_gives_each_policys_share_of_the_optimum()
    {
        var asJson = await Subsim("compare", ThreeOrders, "--format", "json");
        var asTable = await Subsim("compare", ThreeOrders);

        var rows = asJson.Json.AsArray();
        Assert.Equal(
            ["standard", "exact", "shortest-first", "key-sequence", "first-come", "heaviest-first"],
            rows.Select(row => (string)row!["policy"]!)
        );
        Assert.Equal([1, 1, 1, 26.0 / 34, 26.0 / 34, 1], rows.Select(row => (double)row!["share_of_optimum"]!));
        Assert.All(rows, row => Assert.Null(row!["agents"]));
        Assert.Matches(@"first-come +first-come +feasible +26 +76\.5%", asTable.Succeeded().Output);
    }

    [Fact]
    public async Task The_table_suggests_exact_only_when_it_could_earn_more()
    {
        var unproven = (await Subsim("run", DrawnMix)).Succeeded();
        var optimal = (await Subsim("run", ThreeOrders)).Succeeded();

        Assert.Matches(@"--policy exact earns [\d,.]+ more", unproven.Output);
        Assert.Contains("--format csv gives all 200", unproven.Output);
        Assert.DoesNotContain("--policy exact", optimal.Output);
    }

    [Fact]
    public async Task A_time_limit_ends_a_search_with_its_best_so_far()
    {
        string[] runExact = ["run", Repository.Scenario("general.yaml"), "--policy", "exact", "--format", "json"];

        var limited = await Subsim([.. runExact, "--time-limit", "1e-9"]);
        var unlimited = await Subsim(runExact);

        // With no time at all, the best so far is the key sequence: 12·9 + 24·8 + 22·2.
        Assert.Equal(344, (double)limited.Json["payoff"]!);
        Assert.Equal("limit", (string)limited.Json["status"]!);
        Assert.Equal("optimal", (string)unlimited.Json["status"]!);
    }

    [Fact]
    public async Task New_writes_a_scenario_that_runs_and_never_overwrites()
    {
        (await Subsim("new", PathTo("a.yaml"))).Succeeded();
        var run = await Subsim("run", PathTo("a.yaml"));
        Assert.Contains("The payoff is", run.Succeeded().Output);

        var existing = Write("b.yaml", "mine");
        (await Subsim("new", existing)).AssertInputError("never overwrites");
        Assert.Equal("mine", File.ReadAllText(existing));
    }

    [Theory]
    [InlineData("--out", "Options:")]
    [InlineData("--sheet", "Reading a table:")]
    [InlineData("--external-timeout", "Your own policy:")]
    [InlineData("--min-workers", "Running on a cluster:")]
    [InlineData("--tls-ca", "Running on a cluster:")]
    [InlineData("--verbose", "Logging:")]
    public async Task Help_lists_a_flag_once_under_its_heading(string flag, string heading)
    {
        var help = await Subsim("study", "--help");

        Assert.Equal(0, help.ExitCode);
        var sections = help.Output.Split("\n\n");
        Assert.StartsWith(heading, Assert.Single(sections, section => section.Contains($"\n  {flag} ")));
    }

    [Theory]
    [InlineData("There is no such file", "run", "missing.yaml")]
    [InlineData("Did you mean 'study'?", "stdy")]
    [InlineData("Did you mean '--policy'?", "run", "-", "--polcy", "exact")]
    [InlineData("'run' needs a FILE.", "run")]
    [InlineData("'report' needs a DIR.", "report")]
    [InlineData("It is a flag of: run, explain.", "compare", "-", "--plan", "plan.csv")]
    [InlineData("It is a flag of: study, report.", "run", "--out", "plan.csv", "-")]
    [InlineData("Put a value that has spaces in quotes.", "explain", "-", "--agent", "North", "mill")]
    [InlineData("'help' is not expected here. See 'subsim run --help'.", "help", "run")]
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
    public async Task Bad_usage_exits_2_with_a_remedy(string message, params string[] args)
    {
        var result = await Piped("duration\n1", args);

        result.AssertInputError(message);
    }

    [Fact]
    public async Task A_name_cannot_become_a_formula_an_escape_or_markup()
    {
        const char Escape = '\u001b';
        var table = Write("t.csv", $"name,duration,weight\n=1+1,1,1\n@x,2,1\n[red]a[/],3,1\n{Escape}[2Jb,4,1\n");

        var asCsv = (await Subsim("run", table, "--format", "csv")).Succeeded();
        var asJson = (await Subsim("run", table, "--format", "json")).Succeeded();
        var asTable = (await Subsim("run", table)).Succeeded();
        var missingFile = await Subsim("run", $"{Escape}[2J");

        var namesInCsv = ParseCsv(asCsv.Output).Select(row => row["name"]);
        Assert.Equal(["'=1+1", "'@x", "[red]a[/]", "\\u001b[2Jb"], namesInCsv);
        Assert.Contains("[red]a[/]", asTable.Output);
        Assert.DoesNotContain(Escape, asTable.Output);
        Assert.DoesNotContain(Escape, asJson.Output);
        missingFile.AssertInputError("There is no such file");
        Assert.DoesNotContain(Escape, missingFile.Error);
    }

    [Fact]
    public async Task Logs_stay_off_standard_output_which_is_the_same_in_any_locale()
    {
        var german = new Dictionary<string, string> { ["LANG"] = "de_DE.UTF-8", ["LC_ALL"] = "de_DE.UTF-8" };
        string[] run = ["run", ThreeOrders, "--format", "json"];

        var plain = await Subsim(run);
        var logged = await Start(german, [.. run, "--verbose", "--log-file", "log.jsonl"]).EndAsync();

        Assert.Equal(plain.Succeeded().Output, logged.Succeeded().Output);
        Assert.Contains("B gets shared processor 1", logged.Error);
        var logEvents = File.ReadLines(PathTo("log.jsonl")).Select(line => JsonNode.Parse(line)!);
        Assert.Contains(logEvents, logEvent => (double?)logEvent["Properties"]?["Payoff"] == 34);
    }

    [Fact]
    public async Task A_closed_pipe_ends_quietly()
    {
        var result = await Start("run", DrawnMix, "--set", "population.size=20000", "--format", "csv").HeadAsync();

        Assert.Empty(result.Succeeded().Error);
    }
}
