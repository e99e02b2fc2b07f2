using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Studies;

/// <summary>What a study computes and writes.</summary>
public class StudyTests : Workspace
{
    private static readonly string RushShare = Repository.Scenario("rush-share.yaml");

    [Fact]
    public async Task One_agent_with_a_uniform_duration_and_weight_2_earns_50_on_average()
    {
        var oneAgent = PipedInput.OneType("duration: { uniform: { min: 0, max: 100 } }, weight: 2");

        await CompleteStudy(oneAgent + "study: { replications: 4000 }");

        var payoff = ReadCsv("out/summary.csv").Single(row => row["metric"] == "payoff");
        Assert.Equal(50, Number(payoff["mean"]), tolerance: 1.5);
        Assert.Equal(100 / Math.Sqrt(12), Number(payoff["sd"]), tolerance: 0.7);
        Assert.Equal(95, Number(payoff["p95"]), tolerance: 1.2);
    }

    [Fact]
    public async Task The_metrics_of_three_orders_match_a_hand_calculation()
    {
        await CompleteStudy(
            "agents: [{ duration: 52, type: a }, { duration: 12, type: b }, { duration: 26, type: b }]\n"
                + "population: { types: { none: { count: 0, duration: 1 } } }\nstudy: { policies: [exact, first-come] }"
        );

        const string Header =
            "point,replication,policy,status,payoff,upper_bound,served,share_of_optimum,share_of_bound,"
            + "mean_speedup,mean_speedup_share,speedup_gini,antithetical,"
            + "payment.a,share_served.a,mean_speedup.a,payment.b,share_served.b,mean_speedup.b,"
            + "payment.none,share_served.none,mean_speedup.none,agents.a,agents.b,agents.none,error\n";

        // Exact speeds the three orders up by 18, 6 and 10. First-come speeds up only the first, by 26.
        var exactRow =
            "1,1,exact,optimal,34,34,3,1,1,"
            + $"{34.0 / 3},{((18.0 / 52) + 0.5 + (10.0 / 26)) / 3},{24.0 / 102},1,"
            + "18,1,18,16,1,8,0,,,1,2,0,\n";
        var firstComeRow =
            $"1,1,first-come,feasible,26,34,1,{26.0 / 34},{26.0 / 34},"
            + $"{26.0 / 3},{0.5 / 3},{2.0 / 3},1,"
            + "26,1,26,0,0,0,0,,,1,2,0,\n";
        Assert.Equal(Header + exactRow + firstComeRow, File.ReadAllText(PathTo("out/runs.csv")));
        Assert.Equal(
            "point,policy,baseline,n,mean,sd,ci_low,ci_high\n1,first-come,exact,1,-8,,,\n",
            File.ReadAllText(PathTo("out/differences.csv"))
        );
        Assert.StartsWith(
            "point,policy,metric,n,mean,sd,ci_low,ci_high,p05,median,p95,at_limit,failed\n"
                + "1,exact,payoff,1,34,,,,34,34,34,0,0\n",
            File.ReadAllText(PathTo("out/summary.csv"))
        );
    }

    [Theory]
    [InlineData("20")]
    [InlineData("{ precision: 8%, min: 5, max: 120 }")]
    public async Task The_tables_are_the_same_for_any_number_of_slots(string replications)
    {
        string[] study = ["study", RushShare, "--set", $"study.replications={replications}"];

        (await Subsim([.. study, "--parallel", "1", "--out", PathTo("1")])).Succeeded();
        (await Subsim([.. study, "--parallel", "5", "--out", PathTo("5")])).Succeeded();

        AssertSameTables("1", "5");
    }

    [Fact]
    public async Task Run_reproduces_any_row_exactly()
    {
        const string Share = "population.types.rush.share";
        string[] comparedFields = ["payoff", "upper_bound", "served", "status"];
        string[] study = ["study", RushShare, "--set", "study.replications=7", "--seed", "5"];
        (await Subsim([.. study, "--out", PathTo("out")])).Succeeded();

        // Every 23rd row covers all three policies and several points and replications.
        var sampledRows = ReadCsv("out/runs.csv").Where((_, index) => index % 23 == 0);
        foreach (var row in sampledRows)
        {
            var run = await Subsim(
                "run",
                RushShare,
                "--seed",
                "5",
                "--set",
                $"{Share}={row[Share]}",
                "--replication",
                row["replication"],
                "--policy",
                row["policy"],
                "--format",
                "json"
            );
            Assert.All(comparedFields, field => Assert.Equal(row[field], run.Json[field]!.ToString()));
        }
    }

    [Fact]
    public async Task It_says_when_the_max_came_before_the_precision()
    {
        var result = await CompleteStudy(
            PipedInput.OneType("duration: { exponential: { mean: 1 } }")
                + "study: { replications: { precision: 0.001, max: 60 } }"
        );

        Assert.Contains("The precision was not reached. Raise study.replications.max.", result.Output);
        Assert.Equal(60, ReadCsv("out/runs.csv").Count);
    }

    [Fact]
    public async Task A_run_at_the_limit_is_counted_and_gives_no_share_of_the_optimum()
    {
        var result = await Subsim(
            "study",
            Repository.Scenario("processors.yaml"),
            "--set",
            "study.replications=3",
            "--out",
            PathTo("out")
        );

        result.Succeeded();
        Assert.Equal(21, ReadStudy(results => results.AtLimit));
        Assert.All(ReadCsv("out/runs.csv"), row =>
            Assert.Equal(row["processors"] == "1", row["share_of_optimum"] != "")
        );
        var exactOnTwo = ReadCsv("out/summary.csv").First(row => row["processors"] == "2" && row["policy"] == "exact");
        Assert.Equal("3", exactOnTwo["at_limit"]);
    }

    [Fact]
    public async Task The_share_of_the_optimum_is_not_summarised_from_the_easy_draws_alone()
    {
        // A draw is antithetical, and so proved, unless it has the rare heavy weight.
        var twentyAgents = PipedInput.OneType(
            "duration: { uniform: { min: 1, max: 9 } }, weight: { choice: { values: [1, 2], odds: [20, 1] } }",
            20
        );

        await CompleteStudy(
            twentyAgents + "processors: 2\nstudy: { replications: 30, policies: [shortest-first, exact] }"
        );

        var runsWithShare = ReadCsv("out/runs.csv").Count(row => row["share_of_optimum"] != "");
        Assert.InRange(runsWithShare, 2, 58);
        var shareSummaries = ReadCsv("out/summary.csv").Where(row => row["metric"] == "share_of_optimum");
        Assert.Equal(["0", "0"], shareSummaries.Select(row => row["n"]));
    }

    [Fact]
    public async Task All_policies_on_a_draw_are_measured_against_its_least_bound()
    {
        var general = File.ReadAllText(Repository.Scenario("general.yaml"));

        await CompleteStudy(general + "study: { policies: [standard, exact] }");

        Assert.Equal([344.0 / 374, 1], ReadCsv("out/runs.csv").Select(row => Number(row["share_of_bound"])));
    }

    [Fact]
    public async Task A_failed_run_is_named_and_recorded_and_the_others_go_on()
    {
        // About half of these draws are past the limit of 1e15.
        var result = await Study(
            PipedInput.OneType("duration: { pareto: { min: 1, shape: 0.02 } }") + "study: { replications: 20 }"
        );

        var runs = ReadCsv("out/runs.csv");
        var failed = runs.FindAll(row => row["status"] == "failed");
        Assert.Equal(1, result.ExitCode);
        Assert.Equal(20, runs.Count);
        Assert.InRange(failed.Count, 3, 17);
        Assert.All(failed, row =>
            Assert.Contains($"replication {row["replication"]}, policy standard failed. {row["error"]}", result.Error)
        );
        Assert.Equal(20 - failed.Count, Number(ReadCsv("out/summary.csv")[0]["n"]));
    }

    [Fact]
    public async Task Validate_counts_the_runs()
    {
        var result = await Subsim("validate", RushShare);

        result.Succeeded();
        Assert.Contains("a study of 16,500 runs (11 points × 500 replications × 3 policies)", result.Output);
    }

    private Task<Result> Study(string scenario) => Subsim("study", Write("s.yaml", scenario), "--out", PathTo("out"));

    /// <summary>Runs the study, and checks that it succeeded.</summary>
    private async Task<Result> CompleteStudy(string scenario)
    {
        var result = await Study(scenario);
        return result.Succeeded();
    }
}
