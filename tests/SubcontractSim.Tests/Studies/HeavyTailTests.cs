using System.Net;
using System.Text.RegularExpressions;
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

        Assert.Equal([false, false, false, true], ReadWhichPointsHaveIntervals());
        Assert.StartsWith("population.types.a.weight has no mean", TextOf(Claim.HeavyTail));
    }

    [Fact]
    public async Task A_type_without_agents_has_no_tail()
    {
        const string Sizes = "replications: 5, vary: { population.size: [0, 1] }";

        await Study($"duration: {Heavy}", Sizes, "agents: [{ duration: 1 }]");

        Assert.Equal([true, false], ReadWhichPointsHaveIntervals());
    }

    [Theory]
    [InlineData($"duration: 2, weight: {Heavy}", true, "the savings and the surplus")]
    [InlineData($"duration: {Heavy}, weight: 2", false, "these means have no interval")]
    public async Task A_posted_price_bounds_only_what_a_weight_pays(string order, bool hasInterval, string words)
    {
        await Study(order, "replications: 5", "pricing: posted\nprice: 2");

        Assert.Equal([hasInterval], ReadWhichPointsHaveIntervals());
        Assert.Contains(words, TextOf(Claim.HeavyTail));
    }

    [Theory]
    [InlineData("vary: { processors: [1, 2, 3] }")]
    [InlineData("mix: { step: 50% }")]
    [InlineData("sensitivity: { samples: 32, ranges: { speed: { from: 1, to: 2 }, processors: { from: 1, to: 3 } } }")]
    public async Task Without_a_variance_no_gain_effect_or_index_has_an_interval(string axes)
    {
        const string Type = $"{{ share: 1/3, duration: 2, weight: {Heavy} }}";
        var scenario =
            $"population: {{ size: 6, types: {{ a: {Type}, b: {Type}, c: {Type} }} }}\n"
            + $"study: {{ replications: 5, {axes} }}";

        (await Piped(scenario, "study", "-", "--out", PathTo("out"))).Succeeded();

        var page = WebUtility.HtmlDecode(File.ReadAllText(PathTo("out/report.html")));
        Assert.Empty(Regex.Matches(page.Split("<script")[0], @"\d%? ± \d|% \([\d.]+% to"));
    }

    [Fact]
    public async Task A_search_claims_no_confidence_if_even_a_dropped_point_has_no_variance()
    {
        await Study(
            "duration: 2, weight: 1",
            $"replications: {{ best-within: 10%, max: 40 }}, vary: {{ population.types.a.weight: [1000, {Heavy}] }}"
        );

        Assert.Contains("without a variance", TextOf(Claim.LeadsWithoutConfidence));
    }

    [Fact]
    public async Task A_search_says_when_skew_made_the_max_come_first()
    {
        await Study(
            "duration: 2, weight: { choice: { values: [100, 101], odds: [9, 1] } }",
            "replications: { best-within: 10%, min: 60, max: 60 }, vary: { population.types.a.duration: [1, 2] }"
        );

        Assert.Contains("too skewed", TextOf(Claim.LeadsWithoutConfidence));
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

    private List<bool> ReadWhichPointsHaveIntervals() =>
        ReadStudy(results => results.Points.Select(point => point.Policies[0].Judged.HalfWidth is not null).ToList());

    private static string Market(string order) => $"population: {{ size: 1, types: {{ a: {{ {order} }} }} }}";

    private async Task Study(string order, string study, string terms = "")
    {
        var file = Write("study.yaml", $"{terms}\n{Market(order)}\nstudy: {{ {study} }}");
        var result = await Subsim("study", file, "--out", PathTo("out"));
        Assert.True(result.ExitCode == 0, result.Error);
    }
}
