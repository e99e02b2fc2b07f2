namespace SubcontractSim.Tests.Studies;

public class PricingStudyTests : Workspace
{
    // Served from the shortest up, the three save 6, 10 and 18.
    private const string ThreeOrders = """
        agents:
          - { name: A, duration: 52 }
          - { name: B, duration: 12 }
          - { name: C, duration: 26 }

        """;

    private const string Learners = """
        rounds: 40
        agents: [{ name: A, duration: 30, weight: 5, bidding: learn }]
        population:
          types:
            drawn: { count: 3, duration: { uniform: { min: 1, max: 100 } }, weight: 4, bidding: learn }
        study:
          replications: 4
          vary: { pricing: [pay-as-bid, pivotal] }
        """;

    [Fact]
    public async Task Each_pricing_splits_the_same_savings_its_own_way()
    {
        const string Study = "price: 0.5\nstudy: { vary: { pricing: [pay-as-bid, pivotal, posted] } }";

        var runs = await PlayAsync(ThreeOrders + Study);

        Assert.Equal([34, 9.5, 17], runs.Select(run => Number(run["payoff"])));
        Assert.Equal([0, 24.5, 17], runs.Select(run => Number(run["surplus.default"])));
        Assert.Equal([1, 9.5 / 34, 0.5], runs.Select(run => Number(run["share_kept"])));
        Assert.All(runs, run => Assert.Equal("34", run["savings"]));
        Assert.All(runs, run => Assert.Equal("1", run["efficiency"]));
        Assert.Equal(["1", "", "1"], runs.Select(run => run["share_of_optimum"]));
        Assert.Equal(["1", "", "1"], runs.Select(run => run["share_of_bound"]));
    }

    [Fact]
    public async Task A_truthful_point_has_an_efficiency_without_the_exact_policy()
    {
        // First-come gives A 26, and then has nothing to offer B or C.
        var runs = await PlayAsync(ThreeOrders + "policy: first-come\nstudy: { vary: { reserve: [0, 0.5, 2] } }");

        Assert.Equal([26.0 / 34, 26.0 / 34, 0], runs.Select(run => Number(run["efficiency"])));
    }

    [Fact]
    public async Task A_study_without_the_keys_has_none_of_their_metrics()
    {
        var runs = await PlayAsync(ThreeOrders);

        Assert.DoesNotContain("savings", runs[0].Keys);
        Assert.DoesNotContain("surplus.default", runs[0].Keys);
    }

    [Fact]
    public async Task Learners_give_the_same_bytes_on_any_slots_and_when_extended_and_a_run_replays()
    {
        var file = Write("learners.yaml", Learners);
        (await Subsim("study", file, "--out", PathTo("one"), "--parallel", "1")).Succeeded();
        (await Subsim("study", file, "--out", PathTo("three"), "--set", "study.replications=2")).Succeeded();
        (await Subsim("study", file, "--out", PathTo("three"), "--parallel", "3")).Succeeded();
        var replay = await Subsim("run", file, "--policy", "exact", "--replication", "3", "--format", "json");

        AssertSameTables("one", "three");
        var stored = ReadCsv("one/runs.csv")[2];
        Assert.Equal(Number(stored["payoff"]), (double)replay.Json["payoff"]!);
        Assert.Empty(stored["share_of_optimum"]);
    }

    [Fact]
    public async Task A_plan_has_the_bids_and_what_is_really_paid()
    {
        var file = Write("orders.yaml", ThreeOrders + "pricing: pivotal");

        (await Subsim("run", file, "--plan", PathTo("plan.csv"))).Succeeded();

        var plan = ReadCsv("plan.csv");
        Assert.Equal(["B", "C", "A"], plan.Select(row => row["name"]));
        Assert.Equal([1, 1, 1], plan.Select(row => Number(row["bid"])));
        Assert.All(plan, row => Assert.Equal("false", row["payment_is_estimate"]));
        Assert.Equal(9.5, plan.Sum(row => Number(row["payment"])));
        Assert.Equal(24.5, plan.Sum(row => Number(row["surplus"])));
    }

    [Theory]
    [InlineData("compare", "pricing=pivotal", "no other policies to compare")]
    [InlineData("explain", "pricing=pivotal", "pays its whole weight")]
    [InlineData("explain", "reserve=1", "pays its whole weight")]
    [InlineData("explain", "agents.A.bidding=learn", "pays its whole weight")]
    public async Task A_command_whose_answer_would_mislead_refuses(string command, string setting, string reason)
    {
        var result = await Piped(ThreeOrders, command, "-", "--set", setting);

        result.AssertInputError(reason);
    }

    private async Task<List<Dictionary<string, string>>> PlayAsync(string scenario)
    {
        (await Subsim("study", Write("study.yaml", scenario), "--out", PathTo("out"))).Succeeded();
        return ReadCsv("out/runs.csv");
    }
}
