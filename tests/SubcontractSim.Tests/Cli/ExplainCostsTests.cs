namespace SubcontractSim.Tests.Cli;

/// <summary>
/// By hand, with a set-up of 4 and 2 a piece: C runs from 4 to 15 and A from 19 to 35.5, which earns 11 + 16.5 − 4 =
/// 23.5. Alone, A earns 22 and C 9. So A is worth 14.5 and C 1.5, and a second processor adds 7.5. C needs a weight of
/// 9.5/11.
/// </summary>
public class ExplainCostsTests : Workspace
{
    private const string Market = """
        setup: 4
        costs: { piece: 2, processor: 10 }
        agents:
          - { name: A, duration: 52 }
          - { name: Brief, duration: 4 }
          - { name: C, duration: 26 }
        """;

    [Fact]
    public async Task Json_is_in_profit_and_has_no_entry_weight_for_an_order_within_the_setup()
    {
        var json = (await Explain("--format", "json", "--agent", "Brief")).Json;

        var agents = json["agents"]!.AsArray();
        Assert.Equal([14.5, 0, 1.5], agents.Select(agent => (double)agent!["worth"]!));
        Near.Equal(9.5 / 11, (double)agents[2]!["entry_weight"]!);
        Assert.Equal(-2.5, (double)json["next_processor"]!);
        Assert.Null(agents[1]!["entry_weight"]);
        Assert.Equal("never", (string?)agents[1]!["entry_weight_status"]);
        Assert.Empty(json["agent"]!["steps"]!.AsArray());
    }

    [Fact]
    public async Task The_sentences_speak_of_the_profit()
    {
        var market = (await Explain()).Succeeded().Output;
        var agent = (await Explain("--agent", "C")).Succeeded().Output;

        Assert.Contains("it pays 16.5, costs 2 to serve, and is worth 14.5.", market);
        Assert.Contains("would lower the profit by 2.5, after its cost of 10.", market);
        Assert.Contains("what the profit would lose", market);
        Assert.Matches("Brief .* never", market);
        Assert.Contains("Without it, the profit would fall by 1.5.", agent);
    }

    [Fact]
    public async Task An_order_within_the_setup_has_a_story_a_page_and_a_row_in_the_plan()
    {
        var result = await Explain("--agent", "Brief", "--report", PathTo("page.html"), "--plan", PathTo("plan.csv"));

        Assert.Contains("its duration of 4 is no longer than the set-up of 4.", result.Succeeded().Output);
        Assert.DoesNotContain("give way", result.Output);
        Assert.Contains("No weight would get it in", File.ReadAllText(PathTo("page.html")));
        var row = ReadCsv("plan.csv")[^1];
        Assert.Equal("", row["entry_weight"]);
        Assert.Equal("never", row["entry_weight_status"]);
    }

    [Fact]
    public async Task Under_pivotal_an_agent_that_delays_nobody_pays_for_its_piece()
    {
        var result = await Subsim("run", Write("market.yaml", Market), "--set", "pricing=pivotal", "--format", "csv");

        Assert.Equal([2, 0, 9.5], ParseCsv(result.Succeeded().Output).Select(row => Number(row["payment"])));
    }

    private Task<Result> Explain(params string[] flags) => Subsim(["explain", Write("market.yaml", Market), .. flags]);
}
