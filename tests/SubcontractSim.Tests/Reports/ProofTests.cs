using System.Text.RegularExpressions;
using SubcontractSim.Reports.Findings;

namespace SubcontractSim.Tests.Reports;

/// <summary>Every view says the same of what is proved.</summary>
public class ProofTests : ReportWorkspace
{
    private const string Together = """
        agents:
          - { name: A, duration: 52, arrival: 5 }
          - { name: B, duration: 12, arrival: 5 }
          - { name: C, duration: 26, arrival: 5 }
        """;

    [Fact]
    public async Task Orders_that_arrive_together_are_explained_as_the_papers_market()
    {
        var json = (await Piped(Together, "explain", "-", "--format", "json")).Json;

        // Without A, B or C the others earn 16, 32.5 or 29, against 34.
        var agents = json["agents"]!.AsArray();
        Assert.Equal([18, 1.5, 5], agents.Select(agent => (double)agent!["worth"]!));
        Assert.Equal([39, 11, 21], agents.Select(agent => (double)agent!["completion"]!));
    }

    [Fact]
    public async Task Orders_that_arrive_together_have_shares_of_the_optimum()
    {
        var rows = ParseCsv((await Piped(Together, "compare", "-", "--format", "csv")).Succeeded().Output);

        Near.Equal(26.0 / 34, Number(rows.Single(row => row["policy"] == "first-come")["share_of_optimum"]));
    }

    [Fact]
    public async Task A_point_over_time_does_not_silence_the_doubt_about_the_others()
    {
        await StudyAsync(
            """
            processors: 4
            population:
              size: 40
              types: { a: { duration: { uniform: { min: 1, max: 100 } }, weight: { uniform: { min: 1, max: 9 } } } }
            study:
              replications: 10
              vary: { population.size: [39, 40], population.interarrival: [0, 0.0001] }
            """
        );

        Assert.Contains(Claim.OptimumMayDiffer, ReadClaims());
    }

    [Fact]
    public async Task The_page_of_a_comparison_gives_one_bound()
    {
        var scenario = Repository.Scenario("arrivals.yaml");

        await Subsim("compare", scenario, "--report", PathTo("page.html"));

        var page = ReadPage("page.html");
        var inSentence = Regex.Match(page, @"no schedule earns over ([\d,.]*\d)").Groups[1].Value;
        Assert.Contains($"<dt>Upper bound</dt><dd>{inSentence}</dd>", page);
    }

    [Fact]
    public async Task Savings_and_their_optimum_are_net_of_the_same_costs()
    {
        const string Market = "policy: exact\nreserve: 1\ncosts: { piece: 2 }\nagents: [{ duration: 10, weight: 3 }]";

        await Subsim("run", Write("s.yaml", Market), "--report", PathTo("page.html"));

        // The agent saves 5, which is worth 15.
        var page = ReadPage("page.html");
        Assert.Contains("<dt>Savings less the costs of pieces and time</dt><dd>13</dd>", page);
        Assert.Contains("<dt>Greatest savings less the costs of pieces and time</dt><dd>13</dd>", page);
    }

    [Theory]
    [InlineData("agents.A.arrival=9", "maximize: share_of_optimum", "have no optimum")]
    [InlineData("agents.A.arrival=9", "subject-to: { efficiency: { min: 90% } }", "have no optimum")]
    [InlineData("agents.A.bidding=learn", "maximize: share_of_bound", "learners bid differently")]
    public async Task A_study_is_not_judged_by_a_figure_that_no_run_can_have(string setting, string key, string cause)
    {
        var scenario = $"{Together}\nreserve: 0\nstudy: {{ policies: [exact, standard], {key} }}";

        var result = await Piped(scenario, "validate", "-", "--set", setting);

        result.AssertInputError("No run of this study has", cause);
    }
}
