namespace SubcontractSim.Tests.Cli;

/// <summary>
/// A backlog that would take a policy too long is refused before anything is played, and no other is.
/// </summary>
public class BacklogTests : Workspace
{
    // All 7,000 orders are in hand at once, so the plans would hold 7,000 × 7,001 / 2 orders and 7,000 processors.
    private const string Rush = """
        policy: exact
        population:
          size: 7000
          interarrival: 0.00001
          types: { a: { duration: { uniform: { min: 1, max: 100 } }, weight: { uniform: { min: 1, max: 100 } } } }

        """;

    [Theory]
    [InlineData("run")]
    [InlineData("validate")]
    public async Task It_is_bad_input(string command) =>
        (await Piped(Rush, command, "-")).AssertInputError("about 24,510,500 orders", "the limit is 20,000,000");

    [Fact]
    public async Task A_study_names_the_point_and_makes_no_folder()
    {
        var study = Rush + "study: { vary: { population.size: [10, 7000] } }";

        var result = await Piped(study, "study", "-", "--out", PathTo("out"));

        result.AssertInputError("at population.size=7000", "too deep for exact");
        Assert.False(Directory.Exists(PathTo("out")));
    }

    [Fact]
    public async Task A_comparison_gives_the_other_rows_and_says_why_one_is_missing()
    {
        var result = (await Piped(Rush, "compare", "-", "--format", "csv")).Succeeded();

        string[] rules = ["standard", "shortest-first", "key-sequence", "first-come", "heaviest-first"];
        Assert.Equal(rules, ParseCsv(result.Output).Select(row => row["policy"]));
        Assert.Contains("There is no row for exact. The backlog is too deep", result.Error);
    }

    [Theory]
    [InlineData("interrupt=false", "population.size=10000")]
    [InlineData("policy=first-come", "population.size=100000")]
    [InlineData("policy=heaviest-first", "population.size=100000")]
    [InlineData("policy=best-rate", "population.size=100000")]
    [InlineData("policy=standard", "population.size=100000")]
    public async Task A_policy_that_needs_few_plans_or_none_is_not_refused(string setting, string size) =>
        Assert.Contains("is valid", (await Piped(Rush, "validate", "-", "--set", setting, "--set", size)).Output);
}
