using System.Text.Json.Nodes;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Scenarios;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Scenarios;

/// <summary>Types that arrive as Poisson streams.</summary>
public class StreamTests : ReportWorkspace
{
    private const string TwoTypes = """
        horizon: 100
        population:
          rate: 0.5
          types:
            a: { share: 20%, duration: { uniform: { min: 1, max: 9 } } }
            b: { share: rest, duration: 4 }

        """;

    [Fact]
    public void The_kth_arrival_is_the_sum_of_k_unit_exponentials_over_the_rate()
    {
        // A type's arrival and a stream's gap take the same draw, so the arrivals of a counted type are the gaps.
        var gaps = PipedInput
            .Agents(PipedInput.OneType("duration: 1, arrival: { exponential: { mean: 1 } }", 3))
            .OrderBy(agent => agent.Number)
            .Select(agent => agent.Order.Arrival)
            .ToList();

        var stream = PipedInput.Agents(TwoTypes).Where(agent => agent.Type == "a").ToList();

        Near.Equal(gaps[0] / 0.1, stream[0].Order.Arrival);
        Near.Equal(gaps.Sum() / 0.1, stream[2].Order.Arrival);
    }

    [Fact]
    public void An_agent_keeps_its_job_when_the_rates_change()
    {
        var slow = PipedInput.Agents(TwoTypes).First(agent => agent.Name == "a-2");
        var fast = PipedInput.Agents(TwoTypes.Replace("share: 20%", "rate: 0.4")).First(agent => agent.Name == "a-2");

        Assert.Equal(slow.Order.Duration, fast.Order.Duration);
        Near.Equal(slow.Order.Arrival / 4, fast.Order.Arrival);
    }

    [Fact]
    public void A_cycle_shares_the_orders_out_by_its_levels_and_keeps_their_mean()
    {
        var agents = PipedInput.Agents(
            """
            horizon: 24000
            population: { rate: 2, cycle: { length: 24, levels: [1, 0, 5, 2] }, types: { a: { duration: 1 } } }
            """
        );

        double[] expected = [6000, 0, 30000, 12000];
        foreach (var (part, mean) in expected.Index())
        {
            var count = agents.Count(agent => (int)(agent.Order.Arrival % 24 / 6) == part);
            Assert.InRange(count, mean - (3 * Math.Sqrt(mean)), mean + (3 * Math.Sqrt(mean)));
        }
    }

    [Fact]
    public void The_load_by_part_of_the_cycle_is_the_mean_over_the_window()
    {
        // The window has 15 of the first half and 10 of the second. The stretches have 2 + 2 + 5 and 5 + 1 of them.
        Stretch[] stretches = [new(3, 12), new(19, 40)];

        var means = LoadByCycle.MeanCounts(stretches, new Stretch(0, 25), new Cycle(10, [1, 1]));

        Assert.Equal([9 / 15.0, 6 / 10.0], means);
    }

    [Fact]
    public async Task A_mix_splits_the_rate_and_each_run_can_be_replayed()
    {
        await StudyAsync(TwoTypes + "study: { replications: 3, mix: { step: 50% } }");

        var row = ReadCsv("out/runs.csv")[^1];
        var replay = await Subsim(
            "run",
            PathTo("s.yaml"),
            "--set",
            "population.types.a.share=1",
            "--replication",
            "3",
            "--format",
            "json"
        );
        Assert.Equal("0", row["agents.b"]);
        Assert.Equal(Number(row["agents.a"]), replay.Json["agents"]!.AsArray().Count);
        Assert.Equal(Number(row["payoff_rate"]), (double)replay.Json["payoff_rate"]!);
    }

    [Theory]
    [InlineData("run", "policy=best-rate")]
    [InlineData("run", "population.types.a.bidding=learn")]
    [InlineData("compare", "setup=1")]
    public async Task A_draw_may_have_no_agents_and_still_pays_the_rent(string command, string setting)
    {
        string[] line =
        [
            command,
            Write("s.yaml", TwoTypes + "costs: { rent: 2 }"),
            "--set",
            "population.rate=1e-9",
            "--set",
            setting,
        ];

        var text = await Subsim([.. line, "--report", PathTo("r.html")]);
        var json = (await Subsim([.. line, "--format", "json"])).Json;

        Assert.Contains("profit rate is -2 for each unit of time", text.Succeeded().Output);
        Assert.Equal(-200, (double)(json is JsonArray runs ? runs[0]! : json)["profit"]!);
    }

    [Theory]
    [InlineData("population.size=5", "a 'size' or a 'rate'")]
    [InlineData("population.interarrival=5", "already sets when")]
    [InlineData("population.types.a.arrival=5", "already sets when")]
    [InlineData("population.types.a.count=5", "not a count")]
    [InlineData("population.types.a.rate=0.6", "add up to 0.6, but the population's rate is 0.5")]
    [InlineData("population.types.b.share=0.1", "The shares add up to 0.3, not 1")]
    [InlineData("warm-up=100", "must end before the 'horizon'")]
    [InlineData("horizon=5e6", "About 2,500,000 agents would arrive, and the limit is 2,000,000")]
    [InlineData("population.cycle={length: 5, levels: [0, 0]}", "a level above 0")]
    [InlineData("pricing=pivotal", "arrive together")]
    public async Task What_cannot_be_played_is_refused_before_any_run(string setting, string message) =>
        (await Piped(TwoTypes, "validate", "-", "--set", setting)).AssertInputError(message);

    [Theory]
    [InlineData("population: { rate: 1, types: { a: { duration: 1 } } }", "needs a 'horizon'")]
    [InlineData("warm-up: 1\nagents: [{ duration: 1 }]", "needs a 'horizon'")]
    [InlineData("horizon: 1\nagents: [{ duration: 1, arrival: 2 }]", "the first at 2")]
    [InlineData(
        "population: { size: 1, cycle: { length: 1, levels: [1] }, types: { a: { duration: 1 } } }",
        "shapes a 'rate'"
    )]
    public async Task A_key_that_lacks_its_partner_names_it(string scenario, string message) =>
        (await Piped(scenario, "validate", "-")).AssertInputError(message);

    [Fact]
    public void The_live_page_has_a_control_for_each_key()
    {
        var file = PipedInput.Open(File.ReadAllText(Repository.Scenario("rent.yaml")));
        var editor = new ScenarioEditor(file, file.ReadScenario(), _ => null);

        Change[] changes =
        [
            new("horizon", "48"),
            new("warm-up", "0"),
            new("costs.rent", "3"),
            new("population.rate", "5"),
            new("population.cycle.levels.2", "0"),
        ];
        var edited = editor.Apply(changes, CancellationToken.None).Scenario;

        Assert.Equal((48, 0, 3, 240), (edited.Terms.Horizon, edited.Terms.WarmUp, edited.Terms.Rent, edited.Size));
        Assert.DoesNotContain(edited.Agents(1), agent => agent.Order.Arrival % 24 is > 6 and < 12);
    }
}
