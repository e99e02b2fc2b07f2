using SubcontractSim.Reports.Findings;

namespace SubcontractSim.Tests.Reports;

/// <summary>Studies in which features meet have one answer, and every view shows it.</summary>
public class AnswerTests : ReportWorkspace
{
    [Theory]
    [InlineData("learners", "profit")]
    [InlineData("prices", "profit")]
    [InlineData("partly-timed", "payoff")]
    public async Task The_answer_is_the_best_row_of_the_summary(string file, string metric)
    {
        await StudyAsync(Case(file));

        var rows = ReadCsv("out/summary.csv").FindAll(row => row["metric"] == metric);
        var (point, policy) = ReadChosen().Single();
        var chosen = rows.Single(row => Number(row["point"]) == point && row["policy"] == policy);
        Near.Equal(rows.Max(row => Number(row["mean"])), Number(chosen["mean"]));
    }

    [Fact]
    public async Task Under_a_limit_the_charts_the_table_and_the_command_show_the_headlines_point()
    {
        // On 1, 2 and 3 processors, the Gini coefficients are 2/7, 2/15 and 0, and the payoffs 14, 20 and 24.
        var output = await StudyAsync(
            """
            agents: [{ name: A, duration: 16 }, { name: B, duration: 16 }, { name: C, duration: 16 }]
            policy: exact
            costs: { processor: 1 }
            study:
              vary: { processors: [1, 2, 3], costs.processor: [7, 8] }
              subject-to: { speedup_gini: { max: 0.2 } }
            """
        );

        Assert.Equal([(3, "exact")], ReadChosen());
        Assert.Matches(@"(?m)^1 +x 7 +x 6\s+2 +\* 6 +4$", output);
        Assert.Contains("--set processors=2 --set costs.processor=7", ReadPage());
        Assert.Contains(@"2 & 7 & {*} 6 \\", ReadPage("out/payoff.tex"));
        Assert.Contains("the answer", ReadPage("out/charts/profit-map.svg"));
    }

    [Fact]
    public async Task A_limit_on_a_type_does_not_apply_where_it_has_no_agents()
    {
        await StudyAsync(Case("absent"));

        Assert.Equal([(10, "standard")], ReadChosen());
        Assert.Equal([Claim.Best, Claim.Lead, Claim.CostOfLimits, Claim.AtEdge], ReadClaims());
    }

    [Fact]
    public async Task A_mean_over_the_served_comes_with_their_share()
    {
        await StudyAsync(Case("wait"));

        var served = ReadCsv("out/summary.csv").Single(row => row["point"] == "3" && row["metric"] == "served");
        Assert.Contains($"({Number(served["mean"]):0.0}% served)", TextOf(Claim.Best));
    }

    [Fact]
    public async Task Orders_over_time_with_costly_pieces_are_pointed_to_best_rate()
    {
        await StudyAsync(
            "costs: { piece: 1 }\nagents: [{ duration: 9 }, { duration: 9, arrival: 1 }]\nstudy: { policies: [exact] }"
        );

        Assert.StartsWith("best-rate is made for", TextOf(Claim.BetterPolicy));
    }

    [Fact]
    public async Task The_starters_study_raises_no_warning()
    {
        await Subsim("new", PathTo("a.yaml"));

        (await Subsim("study", PathTo("a.yaml"), "--out", PathTo("out"))).Succeeded();

        Assert.Equal([Claim.Best, Claim.Lead], ReadClaims());
    }

    [Fact]
    public async Task Thirds_are_written_as_fractions()
    {
        await StudyAsync(
            """
            population:
              size: 3
              types: { a: { share: 1/3, duration: 2, weight: 9 }, b: { share: rest, duration: 4 } }
            study: { replications: 2, mix: { step: 1/3 }, subject-to: { agents.a: { max: 1 } } }
            """
        );

        Assert.Contains("at 1/3 a, 2/3 b", TextOf(Claim.Best));
    }

    [Fact]
    public async Task A_study_of_free_processors_opens_with_what_each_one_adds()
    {
        // Each of two jobs of 16 saves 8 on a processor of its own. On one, the second saves 4.
        await StudyAsync("agents: [{ duration: 16 }, { duration: 16 }]\nstudy: { vary: { processors: [1, 2] } }");

        Assert.Equal("Under standard, adding processor 2 earns 4.", TextOf(Claim.AddedProcessors));
    }

    [Fact]
    public async Task A_ranking_of_inputs_on_a_few_draws_asks_for_more()
    {
        await StudyAsync(
            """
            population: { size: 9, types: { a: { duration: 2, weight: { uniform: { min: 9, max: 10 } } } } }
            study:
              replications: 2
              sensitivity:
                samples: 32
                ranges: { population.types.a.duration: { from: 1, to: 99 }, speed: { from: 1, to: 1.1 } }
            """
        );

        Assert.StartsWith("The ranking rests on 2 draws", TextOf(Claim.RankingInDoubt));
    }

    private static string Case(string name) => File.ReadAllText(Repository.TestFile($"findings/{name}.yaml"));
}
