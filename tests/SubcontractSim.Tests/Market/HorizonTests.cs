using System.Text.Json.Nodes;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Market;

/// <summary>A market that lasts for a given time: its rates, its rent and its warm-up.</summary>
public class HorizonTests : ReportWorkspace
{
    // A works from 1 to 10 after its set-up, and pays 2 for each unit. B works from 21 to 27, and pays 3.
    private const string TwoOrders = """
        policy: first-come
        setup: 1
        costs: { piece: 4, time: 0.5, rent: 0.25, processor: 5 }
        agents:
          - { name: A, duration: 19, weight: 2 }
          - { name: B, duration: 13, weight: 3, arrival: 20 }

        """;

    [Fact]
    public async Task The_rates_hold_what_accrues_between_the_warm_up_and_the_horizon()
    {
        var run = await RunAsync(TwoOrders + "horizon: 25\nwarm-up: 5");

        // The window has 5 of A's work, 4 of B's, and B's set-up and piece cost.
        Near.Equal(((5 * 2) + (4 * 3)) / 20.0, (double)run["payoff_rate"]!);
        Near.Equal(((22 - 4 - (0.5 * 10)) / 20) - 0.25 - (5 / 25.0), (double)run["profit_rate"]!);
        Near.Equal(10 / 20.0, (double)run["utilization"]!);
        Near.Equal(18 + 18, (double)run["payoff"]!);
        Near.Equal((2 * 4) + (0.5 * 17) + (0.25 * 25) + 5, (double)run["cost"]!);
        Near.Equal(6, (double)run["types"]![0]!["mean_speedup"]!);
        Assert.Equal(2, (int)run["types"]![0]!["agents"]!);
    }

    [Fact]
    public async Task Without_a_horizon_the_window_runs_from_the_first_arrival_to_the_last()
    {
        var run = await RunAsync(TwoOrders);

        Near.Equal(18 / 20.0, (double)run["payoff_rate"]!);
        Near.Equal(((18 - 4 - (0.5 * 10) - 5) / 20) - 0.25, (double)run["profit_rate"]!);
        Near.Equal((2 * 4) + (0.5 * 17) + (0.25 * 20) + 5, (double)run["cost"]!);
    }

    [Fact]
    public async Task The_rates_of_a_stream_follow_from_its_pieces()
    {
        var run = await RunAsync(File.ReadAllText(Repository.Scenario("rent.yaml")) + "speed: 2\nsetup: 0.3");

        var weights = run["agents"]!
            .AsArray()
            .ToDictionary(agent => (string)agent!["name"]!, agent => (double)agent!["weight"]!);
        var payoff = run["pieces"]!
            .AsArray()
            .Sum(piece => 2 * weights[(string)piece!["name"]!] * TimeInWindow(piece, "start"));
        var busy = run["pieces"]!.AsArray().Sum(piece => TimeInWindow(piece!, "setup_start"));
        Near.Equal(payoff / 2160, (double)run["payoff_rate"]!);
        Near.Equal((payoff / 2160) - (2 * 25), (double)run["profit_rate"]!);
        Near.Equal(busy / (2 * 2160), (double)run["utilization"]!);

        static double TimeInWindow(JsonNode piece, string start) =>
            Math.Clamp((double)piece["end"]!, 240, 2400) - Math.Clamp((double)piece[start]!, 240, 2400);
    }

    [Theory]
    [InlineData(0.1, 0.4180, 0.2225)]
    [InlineData(0.3, 0.8428, 0.5196)]
    public async Task The_known_answers_of_one_processor_lie_within_the_intervals(
        double rate,
        double utilization,
        double payoffRate
    )
    {
        await StudyAsync(
            $$"""
            policy: heaviest-first
            horizon: 5000
            warm-up: 200
            population:
              rate: {{rate}}
              types: { a: { duration: { exponential: { mean: 10 } }, weight: { uniform: { min: 0, max: 1 } } } }
            study: { replications: 60 }
            """
        );

        var rows = ReadCsv("out/summary.csv").ToDictionary(row => row["metric"]);
        AssertHolds("utilization", utilization);
        AssertHolds("payoff_rate", payoffRate);
        AssertHolds("agents.a", 5000 * rate);
        Assert.StartsWith("The mean payoff rate is", TextOf(Claim.Best));

        void AssertHolds(string metric, double known) =>
            Assert.InRange(known, Number(rows[metric]["ci_low"]), Number(rows[metric]["ci_high"]));
    }

    [Fact]
    public async Task A_horizon_takes_the_start_of_a_log_and_its_plan_keeps_the_right_cells()
    {
        var log = Write("log.csv", "name,duration,at,note\nlate,4,90,x\nearly,4,1,y\nlast,4,10,z\n");

        var result = await Subsim(
            "run",
            log,
            "--arrival-column",
            "at",
            "--set",
            "horizon=10",
            "--plan",
            PathTo("plan.csv")
        );

        Assert.Contains("leaves out 1 of the 3 listed orders", result.Succeeded().Error);
        Assert.Equal([("early", "y"), ("last", "z")], ReadCsv("plan.csv").Select(row => (row["name"], row["note"])));
    }

    [Fact]
    public async Task Points_of_different_lengths_are_sent_to_the_rate_which_gives_the_other_answer()
    {
        var scenario = File.ReadAllText(Repository.TestFile("findings/load.yaml"));

        await StudyAsync(scenario);
        Assert.Matches("about 400 to 8,000.* study.maximize to profit_rate", TextOf(Claim.UnequalTimes));

        await StudyAsync(scenario, "--set", "study.maximize=profit_rate");
        Assert.Equal([(1, "heaviest-first")], ReadChosen());
    }

    [Fact]
    public async Task Only_the_total_is_called_optimal()
    {
        // The optimum serves B first, and so earns 4 in the window, where A alone would earn 5.
        var file = Write("s.yaml", "horizon: 5\nagents: [{ duration: 100, weight: 5 }, { duration: 10, weight: 4 }]");

        Assert.Contains("The optimum is 257.5", (await Subsim("explain", file)).Output);
        Assert.Contains("No schedule has a greater total.", (await Subsim("run", file, "--policy", "exact")).Output);
        Assert.Contains("The greatest payoff rate is 5 ", (await Subsim("compare", file)).Output);
    }

    [Theory]
    [InlineData(50, "drawn orders that arrive after this are left out")]
    [InlineData(5000, "stop at about 990")]
    public async Task A_horizon_that_does_not_fit_the_orders_gets_a_note(int horizon, string note) =>
        Assert.Contains(
            note,
            (await Subsim("validate", Repository.Scenario("arrivals.yaml"), "--set", $"horizon={horizon}")).Error
        );

    private async Task<JsonNode> RunAsync(string scenario) =>
        (await Subsim("run", Write("s.yaml", scenario), "--format", "json")).Json;
}
