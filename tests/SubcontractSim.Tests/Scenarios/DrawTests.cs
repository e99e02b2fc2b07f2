using MathNet.Numerics.Statistics;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Scenarios;

public class DrawTests : Workspace
{
    private const int SampleSize = 100_000;
    private const string UnitUniform = "{ uniform: { min: 0, max: 1 } }";

    /// <summary>
    /// These come from a separate implementation of the recipe in docs/scenarios.md. They must never change.
    /// </summary>
    [Fact]
    public void A_seed_gives_the_released_numbers_in_the_released_order()
    {
        const string Type = $"{{ count: 2, duration: {UnitUniform}, weight: {UnitUniform} }}";
        var scenario = Open($"seed: 42\npopulation: {{ types: {{ rush: {Type}, Łódź: {Type} }} }}").ReadScenario();

        var agents = scenario.Agents(replication: 3);

        (string Name, double Duration, double Weight)[] released =
        [
            ("rush-1", 0.13096517806757946, 0.6721030505041198),
            ("Łódź-2", 0.6213721039301127, 0.8969200582399165),
            ("Łódź-1", 0.37717377879062586, 0.39847602257012193),
            ("rush-2", 0.7562808419787667, 0.8862134640612248),
        ];
        Assert.Equal(released, agents.Select(agent => (agent.Name, agent.Order.Duration, agent.Order.Weight)));
    }

    [Theory]
    [InlineData("7", 7, 0)]
    [InlineData("{ uniform: { min: 2, max: 14 } }", 8, 3.4641)] // 12/√12
    [InlineData("{ integers: { min: 1, max: 6 } }", 3.5, 1.7078)] // √(35/12)
    [InlineData("{ normal: { mean: 50, sd: 5 } }", 50, 5)]
    [InlineData("{ normal: { mean: 1, sd: 1 } }", 1.2876, 0.7935)] // Cut off one sd below its mean.
    [InlineData("{ lognormal: { mean: 80, sd: 40 } }", 80, 40)]
    [InlineData("{ exponential: { mean: 6 } }", 6, 6)]
    [InlineData("{ triangular: { min: 0, mode: 3, max: 9 } }", 4, 1.8708)] // √(63/18)
    [InlineData("{ triangular: { min: 0, mode: 0, max: 9 } }", 3, 2.1213)] // √(81/18)
    [InlineData("{ pareto: { min: 9, shape: 10 } }", 10, 1.1180)] // √(10/8)
    [InlineData("{ choice: { values: [2, 4] } }", 3, 1)]
    [InlineData("{ choice: { values: [10, 99, 2], odds: [1, 0, 3] } }", 4, 3.4641)] // √12
    public void Each_distribution_has_its_known_mean_and_sd(string distribution, double mean, double sd)
    {
        var agents = Agents(OneType($"duration: {distribution}, weight: {distribution}", SampleSize));

        AssertMeanAndSd(agents.Select(agent => agent.Order.Duration));
        AssertMeanAndSd(agents.Select(agent => agent.Order.Weight));

        void AssertMeanAndSd(IEnumerable<double> values)
        {
            var standardError = sd / Math.Sqrt(SampleSize);
            Assert.Equal(mean, values.Mean(), tolerance: 4 * standardError);
            Assert.Equal(sd, values.StandardDeviation(), tolerance: 0.025 * sd);
        }
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(0)]
    [InlineData(0.8)]
    public void The_copula_gives_the_rank_correlation_that_theory_says(double correlation)
    {
        var keys = $"duration: {UnitUniform}, weight: {{ exponential: {{ mean: 1 }} }}, correlation: {correlation}";
        var agents = Agents(OneType(keys, SampleSize));
        var durations = agents.Select(agent => agent.Order.Duration);
        var weights = agents.Select(agent => agent.Order.Weight);

        // Spearman's rho of a Gaussian copula.
        var expected = 6 / Math.PI * Math.Asin(correlation / 2);
        Assert.Equal(expected, Correlation.Spearman(durations, weights), tolerance: 0.01);
    }

    [Fact]
    public void A_correlation_of_minus_one_is_antithetical()
    {
        const string Keys =
            "duration: { lognormal: { mean: 9, sd: 9 } }, weight: { normal: { mean: 2, sd: 1 } }, correlation: -1";
        var agents = Agents(OneType(Keys, SampleSize));

        Assert.True(new Instance(agents.Select(agent => agent.Order.ToJob())).IsAntithetical);
    }

    [Fact]
    public void An_agent_keeps_its_job_and_its_turn_when_the_mix_changes()
    {
        var text = File.ReadAllText(Repository.Scenario("drawn-mix.yaml"));
        var few = Agents(text, "population.size=20");
        var many = Agents(text, "population.types.rush.share=0.5");

        Assert.Equal(few, many.Where(few.Contains));
        Assert.InRange(many.Take(100).Count(agent => agent.Type == "rush"), 35, 65);
    }

    [Theory]
    [InlineData(10, "share: 1/3", "share: 1/3", "share: rest", "4 3 3")]
    [InlineData(10, "share: 14%", "share: 0.27", "share: 0.59", "1 3 6")]
    [InlineData(100, "share: 0.29", "share: 0.57", "share: rest", "29 57 14")]
    [InlineData(1000, "count: 1e2", "share: 0", "share: REST", "100 0 900")]
    public void Shares_become_counts_by_largest_remainder(int size, string a, string b, string c, string counts)
    {
        var agents = Agents(
            $"population: {{ size: {size}, "
                + $"types: {{ a: {{ {a}, duration: 1 }}, b: {{ {b}, duration: 1 }}, c: {{ {c}, duration: 1 }} }} }}"
        );

        string[] types = ["a", "b", "c"];
        var actualCounts = types.Select(type => agents.Count(agent => agent.Type == type));
        Assert.Equal(counts, string.Join(' ', actualCounts));
    }

    [Fact]
    public void A_sample_draws_whole_rows_evenly_after_the_listed_agents()
    {
        Write("past.csv", "duration,weight\n1,10\n2,20\n");
        var path = Write("s.yaml", $"agents: [{{ name: First, duration: 5 }}]\n{OneType("sample: past.csv", 1000)}");

        var agents = ScenarioFile.Open(path, [], Stream.Null).ReadScenario().Agents(1);

        Assert.Equal("First", agents[0].Name);
        Assert.All(agents[1..], agent => Assert.Equal(10 * agent.Order.Duration, agent.Order.Weight));
        Assert.InRange(agents.Count(agent => agent.Order.Duration == 1), 440, 560);
    }
}
