using System.Text.RegularExpressions;
using SubcontractSim.Reports.Findings;

namespace SubcontractSim.Tests.Studies;

/// <summary>Whole studies that search for the best point.</summary>
public class BestWithinTests : Workspace
{
    // One agent earns p·w/2, so the mean payoff is the duration times a quarter of the sum of the weight's ends.
    private const string Market = """
        population:
          size: 1
          types: { a: { duration: 2, weight: { uniform: { min: 1, max: 9 } } } }

        """;

    // The mean payoffs are 5.15, 5 and 1.5.
    private const string Weights =
        "vary: { population.types.a.weight.uniform: [{ min: 4, max: 6.3 }, { min: 1, max: 9 }, { min: 1, max: 2 }] }";

    private const string Search = $"replications: {{ best-within: 5% }}, {Weights}";

    [Fact]
    public async Task It_claims_the_best_point_and_drops_a_clear_loser_at_once()
    {
        var result = await Study("out", $"{Search}, policies: [first-come, exact]");

        Assert.Matches(@"Under exact, [^;]* is best, or within 5% of it, with 95% confidence\.", Text(result));
        Assert.Contains("have their means adjusted", Text(result));
        var runs = ReadCsv("out/runs.csv");
        Assert.Equal(60, runs.Count(run => run["point"] == "3"));
        Assert.True(runs.Count(run => run["point"] == "1") > 60);
        Assert.Equal(runs.Count, (long)Sql(PathTo("out/study.db"), "SELECT count(*) FROM results")!);
    }

    [Fact]
    public async Task Without_exact_it_judges_by_the_first_policy() =>
        Assert.Contains("Under first-come,", Text(await Study("out", $"{Search}, policies: [first-come, standard]")));

    [Theory]
    [InlineData("replications: { best-within: 5%, max: 45 }")]
    [InlineData("replications: 400")]
    [InlineData("replications: 50, policies: [first-come]")]
    public async Task The_tables_do_not_depend_on_slots_or_on_what_was_stored(string earlier)
    {
        const string Whole = $"{Search}, policies: [standard, first-come]";
        await Study("fresh", Whole, "--parallel", "1");
        await Study("out", $"{earlier}, {Weights}");

        await Study("out", Whole, "--parallel", "3");

        AssertSameTables("fresh", "out");
    }

    [Fact]
    public async Task A_search_with_missing_runs_claims_nothing_until_it_is_resumed()
    {
        await Study("fresh", Search);
        await Study("out", Search);
        Sql(PathTo("out/study.db"), "DELETE FROM runs WHERE replication = 35");

        var report = Text(await Subsim("report", PathTo("out")));

        Assert.Contains("the search is not over", report);
        Assert.Contains(Claim.Unfinished, ReadClaims());
        Assert.Equal(Claim.LeadsWithoutConfidence, ReadClaims()[0]);
        await Study("out", Search);
        AssertSameTables("fresh", "out");
    }

    [Fact]
    public async Task It_says_when_the_max_came_first()
    {
        var text = Text(await Study("out", $"replications: {{ best-within: 0.1%, max: 35 }}, {Weights}"));

        Assert.Contains("2 points are still in the running after 35 replications", text);
        Assert.Equal(Claim.LeadsWithoutConfidence, ReadClaims()[0]);
    }

    [Fact]
    public async Task Listed_agents_are_played_once()
    {
        const string Listed = """
            agents: [{ duration: 4, weight: 1 }, { duration: 4, weight: 1 }]
            study: { replications: { best-within: 1% }, vary: { processors: [1, 2] } }
            """;

        var text = Text(await Piped(Listed, "study", "-", "--out", PathTo("out")));

        Assert.Contains("processors = 2 is best. Its mean payoff is 4.", text);
        Assert.Equal(2, ReadCsv("out/runs.csv").Count);
    }

    [Theory]
    [InlineData("replications: { best-within: 1% }", "has only one")]
    [InlineData("replications: { best-within: 1%, precision: 1% }", "Remove one")]
    [InlineData("replications: { max: 50 }", "'precision' or 'best-within' is missing")]
    [InlineData($"replications: {{ best-within: 0 }}, {Weights}", "best-within")]
    [InlineData("replications: { best-within: 1% }, vary: { seed: { from: 0, to: 2000, step: 1 } }", "at most 2,000")]
    public async Task A_search_that_makes_no_sense_is_refused(string study, string reason) =>
        (await Piped($"{Market}study: {{ {study} }}", "validate", "-")).AssertInputError(reason);

    private static string Text(Result result) => Regex.Replace(result.Succeeded().Output, @"\s+", " ");

    private async Task<Result> Study(string folder, string study, params string[] flags) =>
        (await Piped($"{Market}study: {{ {study} }}", ["study", "-", "--out", PathTo(folder), .. flags])).Succeeded();
}
