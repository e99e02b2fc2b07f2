using SubcontractSim.Reports.Findings;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Cli;

public class ArrivalCommandTests : ReportWorkspace
{
    // Heaviest first runs A from 0 to 4, B to 10, C to 15 and A to 25.5. No schedule beats its 42.5.
    private const string ByHand = """
        policy: heaviest-first
        agents:
          - { name: A, arrival: 0, duration: 40, weight: 1 }
          - { name: B, arrival: 4, duration: 12, weight: 3 }
          - { name: C, arrival: 10, duration: 10, weight: 2 }

        """;

    [Fact]
    public async Task A_result_gains_its_traffic_and_its_pieces()
    {
        var json = (await Piped(ByHand, "run", "-", "--format", "json")).Json;

        string[] fields = ["payoff", "utilization", "interruptions", "mean_wait"];
        Assert.Equal([42.5, 1, 1, 0], fields.Select(field => (double)json[field]!));
        Assert.Equal(["A", "B", "C", "A"], json["pieces"]!.AsArray().Select(piece => (string)piece!["name"]!));
        Assert.Equal([0, 4, 10], json["agents"]!.AsArray().Select(agent => (double)agent!["arrival"]!));
    }

    [Fact]
    public async Task Idle_time_and_waiting_are_measured()
    {
        // A runs until 20. C has 20 left then, and runs until 30. B comes at 56, and runs until 62.
        string[] changes =
        [
            "--set",
            "interrupt=false",
            "--set",
            "agents.B.arrival=56",
            "--set",
            "agents.C.duration=30",
        ];

        var json = (await Piped(ByHand, ["run", "-", "--format", "json", .. changes])).Json;

        Near.Equal(36.0 / 62, (double)json["utilization"]!);
        Near.Equal(10.0 / 3, (double)json["mean_wait"]!);
    }

    [Fact]
    public async Task A_comparison_gives_shares_of_the_bound_and_none_of_the_optimum()
    {
        var rows = ParseCsv((await Piped(ByHand, "compare", "-", "--format", "csv")).Succeeded().Output);

        Assert.All(rows, row => Assert.Empty(row["share_of_optimum"]));
        Assert.Equal("heaviest-first", rows[^1]["policy"]);
        Assert.InRange(Number(rows[^1]["share_of_bound"]), 0.99, 1 + 1e-9);
    }

    [Fact]
    public async Task A_study_measures_the_traffic_and_names_no_optimum()
    {
        await StudyAsync(ByHand + "study: { policies: [exact, first-come], vary: { interrupt: [true, false] } }");

        var runs = ReadCsv("out/runs.csv");
        Assert.All(runs, run => Assert.Empty(run["share_of_optimum"]));
        Assert.Equal(["20", "0", "0"], [runs[3]["payoff"], runs[3]["interruptions"], runs[3]["mean_wait.default"]]);
        Assert.Equal([Claim.Best, Claim.Lead], ReadClaims());
    }

    [Theory]
    [InlineData("pricing: posted\nprice: 2", 22)]
    [InlineData("reserve: 2.5", 18)]
    public async Task A_price_or_a_reserve_turns_orders_away_as_they_come(string keys, double payoff) =>
        Assert.Equal(payoff, (double)(await Piped(ByHand + keys, "run", "-", "--format", "json")).Json["payoff"]!);

    [Fact]
    public async Task Learners_pay_less_than_their_weights_over_time()
    {
        var json = (
            await Piped(ByHand + "rounds: 300", "run", "-", "--set", "agents.B.bidding=learn", "--format", "json")
        ).Json;

        Assert.InRange((double)json["agents"]![1]!["bid"]!, 1, 2);
    }

    [UnixFact]
    public async Task An_external_policy_is_asked_at_each_arrival()
    {
        // It always serves the order that came first.
        var program = Write(
            "first.sh",
            """id=0; while read line; do id=$((id+1)); echo "{\"id\":$id,\"sequences\":[[0]]}"; done"""
        );

        var result = await Subsim(
            "run",
            Write("s.yaml", ByHand),
            "--policy",
            "mine",
            "--external",
            $"mine=sh {program}",
            "--format",
            "json"
        );

        Assert.Equal(20, (double)result.Json["payoff"]!);
    }

    [Fact]
    public async Task Explain_refuses_arrivals_and_says_why() =>
        (await Piped(ByHand, "explain", "-")).AssertInputError("compare optima");
}
