using SubcontractSim.Scenarios;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Studies;

/// <summary>
/// A key at its default is the same market as one left out. Release 0.2.0 wrote "format-2-defaults", with three values
/// of processors and then with two, so that its store has hidden runs.
/// </summary>
public sealed class DefaultKeyTests : Workspace
{
    private const string Market = """
        agents: [{ name: A, duration: 9 }]
        population: { types: { a: { count: 3, duration: { uniform: { min: 1, max: 9 } } } } }
        study: { replications: 2, vary: { processors: [1, 2, 3] } }
        """;

    private const string AllStored = "6 of 6 runs";

    [Theory]
    [InlineData("reserve=0.0")]
    [InlineData("pricing=Pay_As_Bid")]
    [InlineData("rounds=1")]
    [InlineData("agents.A.bidding=truthful")]
    [InlineData("agents.A.weight=1")]
    [InlineData("agents.A.type=default")]
    [InlineData("population.types.a.bidding.shade=0%")]
    [InlineData("population.types.a.correlation=0")]
    [InlineData("population.types.a.weight=1")]
    public async Task A_study_resumes_when_a_default_is_named_or_dropped(string setting)
    {
        var file = Write("study.yaml", Market);
        await Study(file, "plain");
        await Study(file, "named", "--set", setting);

        await Study(file, "plain", "--set", setting);
        AssertSameTables("plain", "named");
        Assert.Contains(AllStored, await Study(file, "named"));
        Assert.Contains(AllStored, await Study(file, "plain"));
        AssertSameTables("plain", "named");
    }

    [Fact]
    public async Task A_released_store_that_spelt_out_defaults_keeps_even_its_hidden_runs()
    {
        var spelt = CopyStore("format-2-defaults");
        var plain = Write("study.yaml", Market);

        Assert.Contains("4 of 4 runs", await Study(plain, "old", "--set", "study.vary.processors=[1, 2]"));
        Assert.Contains(AllStored, await Study(plain, "old"));
        Assert.Contains(AllStored, await Study(spelt, "old"));
        await Study(spelt, "fresh");
        AssertSameTables("fresh", "old");
        Assert.Equal(6L, Sql(PathTo("old/study.db"), "SELECT count(savings) FROM results"));
    }

    [Theory]
    [InlineData("format-1-killed", "42 of 72 runs")]
    [InlineData("format-2", "24 of 24 runs")]
    public async Task A_released_store_takes_defaults_that_it_left_out(string fixture, string stored)
    {
        var file = CopyStore(fixture);

        Assert.Contains(stored, await Study(file, "old", "--set", "format=1", "--set", "agents.incomplete=refuse"));
        await Study(file, "old", "--set", "reserve=0", "--set", "agents.1.bidding=truthful");
        Assert.All(ReadCsv("old/runs.csv"), run => Assert.Equal(run["payoff"], run["savings"]));
    }

    [Theory]
    [InlineData("agents: [{ duration: 1, bidding: learn }]", "rounds=2000", true)]
    [InlineData("agents: [{ duration: 1, bidding: learn }]", "rounds=1", false)]
    [InlineData("agents: [{ duration: 1 }]", "rounds=2000", false)]
    [InlineData(
        "agents: [{ duration: 1 }]\nstudy: { vary: { agents.1.bidding: [truthful, learn] } }",
        "rounds=1",
        false
    )]
    [InlineData("population: { types: { a: { count: 1, duration: 1, bidding: learn } } }", "rounds=2000", true)]
    [InlineData("population: { types: { a: { count: 0, duration: 1, bidding: learn } } }", "rounds=1", true)]
    [InlineData("agents: orders.csv", "agents.incomplete=refuse", true)]
    [InlineData("agents: orders.csv", "agents.A.weight=1", false)]
    [InlineData("agents: [{ duration: 1 }, { duration: 1, type: Default }]", "agents.1.type=default", false)]
    public void A_default_may_depend_on_its_place_and_on_who_learns(string scenario, string setting, bool isSame)
    {
        var plain = PipedInput.Open(scenario);
        var named = PipedInput.Open(scenario, setting);

        Assert.Equal(isSame, plain.ReadPointKeys().SequenceEqual(named.ReadPointKeys()));
        Assert.Equal(isSame, !ScenarioFile.DescribeChanges(plain.ResolvedYaml, named.ResolvedYaml).Any());
    }

    [Fact]
    public void A_real_change_is_worded_as_the_files_spell_it()
    {
        var before = PipedInput.Open(Market, "reserve=0", "rounds=1").ResolvedYaml;
        var after = PipedInput.Open(Market, "reserve=2").ResolvedYaml;

        Assert.Equal(["reserve was '0' and is now '2'"], ScenarioFile.DescribeChanges(before, after));
    }

    private async Task<string> Study(string file, string folder, params string[] flags) =>
        (await Subsim(["study", file, "--out", PathTo(folder), .. flags])).Succeeded().Error;

    /// <returns>The fixture's scenario.</returns>
    private string CopyStore(string fixture)
    {
        Directory.CreateDirectory(PathTo("old"));
        foreach (var file in Directory.GetFiles(Repository.TestFile(fixture), "study.db*"))
        {
            File.Copy(file, PathTo($"old/{Path.GetFileName(file)}"));
        }

        return Repository.TestFile($"{fixture}/study.yaml");
    }
}
