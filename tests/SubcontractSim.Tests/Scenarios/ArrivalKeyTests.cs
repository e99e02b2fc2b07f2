using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Scenarios.Editing;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Scenarios;

public class ArrivalKeyTests : Workspace
{
    private const string Mix = """
        population:
          size: 50
          types:
            a: { share: 0.2, duration: { uniform: { min: 1, max: 9 } } }
            b: { share: rest, duration: 3, weight: { exponential: { mean: 2 } } }
        """;
    private const string Poisson = "population.interarrival={ exponential: { mean: 2 } }";
    private const string Listed = "agents: [{ name: A, duration: 1 }]";

    [Fact]
    public void A_types_arrival_is_its_quantile_at_the_draw_that_orders_the_queue()
    {
        var agents = Agents(OneType("duration: 1, arrival: { uniform: { min: 0, max: 8 } }", size: 20));

        var random = new KeyedRandom(seed: 1, replication: 1, "a");
        Assert.All(agents, agent => Assert.Equal(8 * random.QueuePlaceFor(agent.Number), agent.Order.Arrival));
    }

    [Theory]
    [InlineData(Poisson)]
    [InlineData("population.types.a.arrival={ exponential: { mean: 2 } }")]
    public void Arrivals_change_no_job_and_no_place(string setting)
    {
        var timeless = Agents(Mix, setting).Select(agent => agent with { Order = agent.Order with { Arrival = 0 } });

        Assert.Equal(Agents(Mix), timeless);
    }

    [Fact]
    public void A_gap_comes_before_each_drawn_agent()
    {
        Assert.Equal([2.0, 4, 6], Arrivals(OneType("duration: 1", size: 3), "population.interarrival=2"));
    }

    [Fact]
    public void The_gaps_are_the_same_for_every_mix_and_size()
    {
        var other = Arrivals(Mix, Poisson, "population.types.a.share=0.9", "population.size=80");

        Assert.Equal(Arrivals(Mix, Poisson), other[..50]);
    }

    [Fact]
    public void Exponential_gaps_have_their_mean()
    {
        // The sum of 10,000 gaps has a standard deviation of 200.
        Assert.InRange(Arrivals(Mix, Poisson, "population.size=10000")[^1], 19_400, 20_600);
    }

    [Fact]
    public void Gaps_past_the_limit_fail_the_draw()
    {
        Assert.Throws<DrawException>(() => Agents(Mix, "population.interarrival=1e14"));
    }

    [Theory]
    [InlineData(Listed, "agents.A.arrival=0", false)]
    [InlineData(Listed, "agents.A.arrival=3", true)]
    [InlineData("duration\n4\n5", "agents.2.arrival=3", true)]
    [InlineData(Mix, "population.interarrival=0", false)]
    [InlineData(Mix, "population.types.a.arrival={ choice: { values: [0] } }", false)]
    [InlineData(Mix, "population.types.a.arrival={ choice: { values: [0, 1], odds: [1000, 1] } }", true)]
    [InlineData(Mix, Poisson, true)]
    public void A_named_key_gives_the_topic_and_only_a_later_order_gives_arrivals(
        string text,
        string setting,
        bool expected
    )
    {
        var scenario = Open(text, setting).ReadScenario();

        Assert.Equal(expected, Topic.Arrivals.AppliesTo(scenario));
        Assert.True(Topic.Arrivals.IsNamedAmong(scenario.NamedKeys));
        Assert.False(Topic.Arrivals.IsNamedAmong(Open(text).ReadScenario().NamedKeys));
    }

    [Theory]
    [InlineData("population.types.a.arrival=1", "Remove it, or each type's 'arrival'")]
    [InlineData("pricing=pivotal", "Pivotal pricing needs all orders to arrive together")]
    [InlineData("interrupt=maybe", "'maybe' is not known")]
    [InlineData("population.interarrival=-1", "population.interarrival")]
    public void What_does_not_fit_is_refused(string setting, string expected)
    {
        Assert.Contains(expected, Error(Mix, Poisson, setting));
    }

    [Fact]
    public void Keys_at_their_defaults_count_as_left_out()
    {
        var spelt = Open(Mix, "interrupt=True", "population.interarrival=0", "population.types.a.arrival=0");

        Assert.Equal(Open(Mix).ReadPointKeys(), spelt.ReadPointKeys());
        Assert.NotEqual(Open(Mix).ReadPointKeys(), Open(Mix, "interrupt=false").ReadPointKeys());
        Assert.True(spelt.ReadScenario().Terms.Interrupts);
        Assert.False(Open(Mix, "interrupt=false").ReadScenario().Terms.Interrupts);
    }

    [Fact]
    public void A_pareto_arrival_is_no_heavy_tail()
    {
        var file = Open(OneType("duration: 1, arrival: { pareto: { min: 1, shape: 1.5 } }"));

        Assert.Empty(file.ReadScenario().HeavyTails);
        Assert.True(file.ReadMarkets()[0].HasVariance);
    }

    [Fact]
    public void A_sample_takes_its_types_arrival_and_not_its_rows()
    {
        Write("jobs.csv", "duration,weight,at\n4,2,9");
        var beside = Write("a.yaml", OneType("sample: jobs.csv, arrival: 5"));
        var within = Write("b.yaml", OneType("sample: { file: jobs.csv, arrival-column: at }"));

        var order = ScenarioFile.Open(beside, [], Stream.Null).ReadScenario().Agents(1)[0].Order;

        Assert.Equal(new Order(4, 2) { Arrival = 5 }, order);
        var error = Assert.Throws<InputException>(ScenarioFile.Open(within, [], Stream.Null).ReadScenario);
        Assert.Contains("Put 'arrival' on the type", error.Message);
    }

    [Fact]
    public void Only_a_market_with_arrivals_has_a_control_for_each()
    {
        Assert.Empty(ArrivalControls(Open(Listed)));
        Assert.Equal(["population.interarrival", "interrupt"], ArrivalControls(Open(Mix)));
        Assert.Equal(["population.interarrival.exponential.mean", "interrupt"], ArrivalControls(Open(Mix, Poisson)));
        Assert.Equal(["interrupt", "agents.1.arrival"], ArrivalControls(Open(Listed, "agents.A.arrival=1")));
        Assert.Equal(
            ["interrupt", "population.types.a.arrival", "population.types.b.arrival"],
            ArrivalControls(Open(Mix, "population.types.a.arrival=1"))
        );
    }

    [Fact]
    public void Controls_give_the_papers_market_arrivals()
    {
        var edited = Edit(Open(Mix), new Change("population.interarrival", "2"), new Change("interrupt", "false"));

        var saved = Open(edited.Yaml).ReadScenario();

        Assert.True(saved.Arrivals.IsOverTime);
        Assert.False(saved.Terms.Interrupts);
    }

    private static double[] Arrivals(string text, params string[] settings) =>
        [.. Agents(text, settings).Select(agent => agent.Order.Arrival)];

    private static EditedScenario Edit(ScenarioFile file, params Change[] changes) =>
        new ScenarioEditor(file, file.ReadScenario(), _ => null).Apply(changes, CancellationToken.None);

    private static IEnumerable<string> ArrivalControls(ScenarioFile file) =>
        Edit(file)
            .Groups.SelectMany(group => group.Controls)
            .Select(control => control.Id)
            .Where(id => id.Contains("arrival") || id == "interrupt");
}
