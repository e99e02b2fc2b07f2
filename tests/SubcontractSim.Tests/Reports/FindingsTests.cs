using SubcontractSim.Reports.Findings;

namespace SubcontractSim.Tests.Reports;

public class FindingsTests : ReportWorkspace
{
    // Every job is alike within its type, so payoffs can be worked out by hand.
    private const string TenAgents = """
        population:
          size: 10
          types:
            rush: { share: 0.2, duration: 8, weight: 9 }
            bulk: { share: rest, duration: 80, weight: 2 }

        """;

    [Fact]
    public async Task A_rule_far_from_the_bound_is_doubted_until_exact_is_played()
    {
        var scenario = File.ReadAllText(Repository.Scenario("rush-share.yaml"));

        await StudyAsync(scenario, "--set", "study.replications=40", "--set", "study.policies=[standard]");
        Assert.EndsWith("Add exact to study.policies.", TextOf(Claim.OptimumMayDiffer));

        await StudyAsync(scenario, "--set", "study.replications=40", "--set", "study.policies=[standard, exact]");
        Assert.Equal("exact", ReadChosen().Single().Policy);
        Assert.Empty(ReadStudy(results => new StudyStory(results).Cautions));
    }

    [Theory]
    [InlineData("agents.B.weight: [0, 100]", true)]
    [InlineData("agents.C.weight: [1, 100]", false)]
    public async Task The_doubt_needs_a_gap_that_exceeds_the_lead(string vary, bool isDoubted)
    {
        // In queue order, A takes the time to 26 and B gains nothing, though B's weight raises the bound.
        // C comes last and gains (60 - 26) / 2 = 17 for each unit of its weight.
        await StudyAsync(
            $$"""
            agents: [{ name: A, duration: 52 }, { name: B, duration: 12 }, { name: C, duration: 60 }]
            study: { policies: [first-come], vary: { {{vary}} } }
            """
        );

        Assert.Equal(isDoubted, ReadClaims().Contains(Claim.OptimumMayDiffer));
    }

    [Fact]
    public async Task A_rounded_share_is_given_with_the_real_counts()
    {
        var output = await StudyAsync(
            TenAgents + "study: { policies: [exact], vary: { population.types.rush.share: [0, 0.16] } }"
        );

        Assert.Equal("In whole agents, that market has 2 rush and 8 bulk.", TextOf(Claim.RoundedShares));
        Assert.Matches(@"(?m)^0\.16 +2 ", output);
    }

    [Fact]
    public async Task Of_points_that_are_one_market_the_truest_is_named()
    {
        const string Shares = "population.types.rush.share: [0, 0.16, 0.2, 0.22]";

        await StudyAsync($"{TenAgents}study: {{ replications: 2, policies: [exact], vary: {{ {Shares} }} }}");

        Assert.Equal([(3, "exact")], ReadChosen());
        Assert.Equal([2, 4], ReadTiedPoints());
    }

    [Fact]
    public async Task A_point_that_was_dropped_early_has_no_gap_when_its_runs_are_proved()
    {
        var output = await StudyAsync(
            """
            population: { size: 3, types: { a: { duration: { uniform: { min: 1, max: 30 } }, weight: 1 } } }
            study:
              replications: { best-within: 0.1%, max: 200 }
              policies: [exact]
              vary: { population.size: [3, 4, 5], population.types.a.weight: [1, 1.001] }
            """
        );

        Assert.Contains("have their means adjusted", output);
        Assert.Empty(ReadStudy(results => new StudyStory(results).Cautions));
    }

    [Fact]
    public async Task A_study_of_processors_leads_with_what_each_added_one_earns()
    {
        // One processor earns 8 + 4 + 2, two earn 8 + 8 + 4, and three or more earn 8 + 8 + 8.
        var output = await StudyAsync(
            """
            agents: [{ duration: 16 }, { duration: 16 }, { duration: 16 }]
            study: { policies: [exact], vary: { processors: [4, 1, 2] } }
            """
        );

        const string Answer = "Under exact, adding processor 2 earns 6, and adding processors 3 to 4 earns 2 each.";
        Assert.Equal(Answer, output.ReplaceLineEndings("\n").Split('\n')[2]);
        Assert.Contains(Answer, ReadPage());
    }

    [Fact]
    public async Task One_replication_promises_no_interval()
    {
        var output = await StudyAsync(TenAgents + "study: { replications: 1, vary: { processors: [1, 2] } }");

        Assert.DoesNotContain("interval", output);
        Assert.DoesNotContain("95% interval", ReadPage());
        Assert.DoesNotContain("interval", File.ReadAllText(PathTo("out/payoff.tex")));
    }

    [Fact]
    public async Task Every_chart_with_bands_says_what_they_are()
    {
        await StudyAsync(TenAgents + "study: { replications: 2, vary: { population.size: [5, 10] } }");

        // The payoff, the share of the bound, the speedup and the share served, each in two widths.
        Assert.Equal(8, ReadPage().AsSpan().Count("The bands are 95% intervals of the mean."));
    }

    [Theory]
    [InlineData(
        "vary: { processors: [2, 3], population.types.a.weight: [1, 2] }",
        Claim.Ties,
        "It is a tie: processors = 3"
    )]
    [InlineData("vary: { processors: [2, 3] }", Claim.SameEverywhere, "in every case played")]
    [InlineData("vary: { population.size: [1, 20] }", Claim.Lead, "The next best, size = 1, is lower by")]
    [InlineData("vary: { seed: [1, 2] }", Claim.Ties, "Within the noise, seed = ")]
    [InlineData("vary: { seed: [1, 2] }, replications: 1", Claim.DrawnOnce, "Raise study.replications")]
    public async Task The_answer_leads_ties_or_is_lucky(string study, Claim claim, string words)
    {
        var market = Scenarios.PipedInput.OneType("duration: { uniform: { min: 1, max: 9 } }", 2);

        await StudyAsync($"{market}study: {{ {study} }}");

        Assert.Contains(words, TextOf(claim));
    }

    [Fact]
    public async Task Findings_are_computed_from_the_data()
    {
        // Alone, A earns 26 under any policy. With weight 1, B adds 3 when planned and nothing in queue order.
        await StudyAsync(
            """
            agents: [{ name: A, duration: 52 }, { name: B, duration: 12 }]
            study: { policies: [exact, first-come], vary: { agents.B.weight: [0, 1] } }
            """
        );

        Assert.Equal("The greatest mean payoff is 29, at B.weight = 1 under exact.", TextOf(Claim.Best));
        Assert.EndsWith("is lower by 3.", TextOf(Claim.Lead));
    }

    [Fact]
    public async Task A_study_whose_runs_lack_the_judged_figure_has_no_answer()
    {
        await StudyAsync(
            "reserve: 5\nagents: [{ duration: 4, arrival: 1 }, { duration: 4 }]\nstudy: { minimize: mean_wait }"
        );

        Assert.Equal("No run has a mean wait.", TextOf(Claim.NoResult));
        Assert.Empty(ReadChosen());
    }

    [Fact]
    public async Task A_precision_that_was_missed_names_the_key_that_would_reach_it()
    {
        var market = Scenarios.PipedInput.OneType("duration: { uniform: { min: 1, max: 9 } }", 2);

        await StudyAsync(market + "study: { replications: { precision: 0.1%, max: 40 } }");

        Assert.EndsWith("Raise study.replications.max.", TextOf(Claim.Imprecise));
    }
}
