using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Tests.Studies;

/// <summary>What a study claims when its payoffs are skewed, or have no variance.</summary>
public class HeavyTailTests : Workspace
{
    private const string Heavy = "{ pareto: { min: 1, shape: 1.5 } }";

    [Fact]
    public async Task Each_point_is_judged_by_its_own_shape()
    {
        await Study(
            $"duration: 2, weight: {Heavy}",
            "replications: 5, vary: { population.types.a.weight.pareto.shape: [1, 1.1, 2, 2.1] }"
        );

        Assert.Equal([1], PointsOf(Claim.NoMean));
        Assert.Equal([2, 3], PointsOf(Claim.NoVariance));
        Assert.Contains(ReadFindings(), finding => finding.Text.Contains("population.types.a.weight has no variance"));
    }

    [Fact]
    public async Task A_type_without_agents_has_no_tail()
    {
        const string Sizes = "replications: 5, vary: { population.size: [0, 1] }";
        await Study($"duration: {Heavy}", Sizes, "agents: [{ duration: 1 }]");

        Assert.Equal([2], PointsOf(Claim.NoVariance));
    }

    [Theory]
    [InlineData($"duration: 2, weight: {Heavy}", Claim.HeavySavings, Claim.NoVariance)]
    [InlineData($"duration: {Heavy}, weight: 2", Claim.NoVariance, Claim.HeavySavings)]
    public async Task A_posted_price_bounds_only_what_a_weight_pays(string order, Claim made, Claim notMade)
    {
        await Study(order, "replications: 5", "pricing: posted\nprice: 2");

        Assert.Contains(made, ReadClaims());
        Assert.DoesNotContain(notMade, ReadClaims());
    }

    [Fact]
    public async Task A_search_claims_no_confidence_if_even_a_dropped_point_has_no_variance()
    {
        await Study(
            "duration: 2, weight: 1",
            $"replications: {{ best-within: 10%, max: 40 }}, vary: {{ population.types.a.weight: [1000, {Heavy}] }}"
        );

        Assert.Equal(Claim.LeadsWithoutVariance, ReadClaims()[0]);
    }

    [Fact]
    public async Task A_search_says_when_skew_made_the_max_come_first()
    {
        await Study(
            "duration: 2, weight: { choice: { values: [100, 101], odds: [9, 1] } }",
            "replications: { best-within: 10%, min: 60, max: 60 }, vary: { population.types.a.duration: [1, 2] }"
        );

        Assert.Equal(Claim.LeadsTooSkewed, ReadClaims()[0]);
    }

    [Theory]
    [InlineData("choice: { values: [1, 100], odds: [19, 1] }", true)]
    [InlineData("uniform: { min: 1, max: 100 }", false)]
    public async Task A_sample_that_is_too_skewed_for_its_interval_gets_a_warning(string weight, bool isWarned)
    {
        await Study($"duration: 2, weight: {{ {weight} }}", "replications: 100");

        Assert.Equal(isWarned, ReadClaims().Contains(Claim.TooSkewed));
    }

    [Fact]
    public void The_live_mean_has_no_interval_without_a_variance()
    {
        var scenario = ScenarioFile
            .Restore(Market($"duration: {Heavy}"), new Dictionary<string, byte[]>())
            .ReadScenario();

        var text = MeanStory.Describe(
            RunFigures.Payoff,
            Estimate.FromSample([1, 3]),
            unproved: 0,
            ranOutOfTime: false,
            scenario.HeavyTails.Single()
        );

        Assert.EndsWith("is 2. It has no interval, because population.types.a.duration has no variance.", text);
    }

    private static string Market(string order) => $"population: {{ size: 1, types: {{ a: {{ {order} }} }} }}";

    private async Task Study(string order, string study, string terms = "")
    {
        var file = Write("study.yaml", $"{terms}\n{Market(order)}\nstudy: {{ {study} }}");
        var result = await Subsim("study", file, "--out", PathTo("out"));
        Assert.True(result.ExitCode == 0, result.Error);
    }
}
