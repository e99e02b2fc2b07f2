namespace SubcontractSim.Tests.Cli;

public class BestRateCommandTests : Workspace
{
    private const string ByHand = """
        agents:
          - { name: A, arrival: 0, duration: 40, weight: 1 }
          - { name: B, arrival: 4, duration: 12, weight: 3 }
          - { name: C, arrival: 10, duration: 10, weight: 2 }

        """;

    // It keeps each request, and always serves the order that came first.
    private const string Recorder = """
        id=0
        while read line; do id=$((id+1)); echo "$line" >> "$1"; echo "{\"id\":$id,\"sequences\":[[0]]}"; done
        """;

    [Theory]
    [InlineData("setup: 1", "best-rate")]
    [InlineData("costs: { piece: 2 }", "best-rate")]
    [InlineData("costs: { time: 0.1 }", "heaviest-first")]
    public async Task Compare_lists_it_last_where_a_start_costs_something(string terms, string last)
    {
        var rows = ParseCsv((await Piped(ByHand + terms, "compare", "-", "--format", "csv")).Succeeded().Output);

        Assert.Equal(last, rows[^1]["policy"]);
    }

    [Fact]
    public async Task It_plays_the_papers_market_against_the_papers_bound()
    {
        var orders = Repository.Scenario("three-orders.yaml");

        var json = (await Subsim("run", orders, "--policy", "best-rate", "--format", "json")).Json;

        Assert.Equal(
            (34, "optimal", true),
            ((double)json["payoff"]!, (string?)json["status"], (bool)json["antithetical"]!)
        );
    }

    [Fact]
    public async Task A_result_under_another_policy_points_to_it() =>
        Assert.Contains("--policy best-rate is made for", (await Piped(ByHand + "setup: 1", "run", "-")).Output);

    [UnixFact]
    public async Task A_program_may_take_its_name_and_is_told_the_time_and_what_is_running()
    {
        var program = $"best-rate=sh {Write("first.sh", Recorder)} {PathTo("requests")}";

        var result = await Piped(ByHand + "setup: 5", "run", "-", "--policy", "best-rate", "--external", program);

        result.Succeeded();
        const string AtFour = """
            {"id":2,"processors":1,"setup":5,"time":4,"jobs":[
            {"duration":36,"weight":1,"order":1,"arrival":0,"running_on":1,"setup_left":1},
            {"duration":12,"weight":3,"order":2,"arrival":4}]}
            """;
        Assert.Equal(AtFour.ReplaceLineEndings(""), File.ReadAllLines(PathTo("requests"))[1]);
    }
}
