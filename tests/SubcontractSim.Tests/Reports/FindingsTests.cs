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

    private const string Doubt = "The optimum may rank the points otherwise.";

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task A_rule_far_from_the_bound_comes_with_the_command_that_adds_exact()
    {
        Write("s.yaml", File.ReadAllText(Repository.Scenario("rush-share.yaml")));
        const string Study = "subsim study s.yaml --set study.replications=40 --set 'study.policies=[standard]'";

        var output = (await ShellAsync(Study)).Succeeded().Output;

        Assert.Contains(Doubt, output);
        Assert.Contains(Doubt, File.ReadAllText(PathTo("results/s/report.html")));
        var command = output.Split('\n').Single(line => line.StartsWith("  subsim", StringComparison.Ordinal));
        var withExact = (await ShellAsync(command)).Succeeded().Output;
        Assert.Contains("40 replications, standard, exact", withExact);
        Assert.DoesNotContain(Claim.OptimumMayDiffer, ReadClaims("results/s"));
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
    [Trait("Category", "Slow")]
    public async Task Unproved_gaps_are_weighed_against_the_lead()
    {
        const string Market = """
            processors: 3
            population:
              size: 60
              types:
                a: { duration: { uniform: { min: 1, max: 99 } }, weight: { uniform: { min: 1, max: 3 } } }

            """;
        const string Vary =
            "study: { replications: 2, policies: [exact], vary: { population.types.a.weight.uniform.max: ";

        var close = await StudyAsync(Market + Vary + "[3, 3.0001] } }");
        Assert.Null(ReadFindings().Single(finding => finding.Claim == Claim.OptimumMayDiffer).Command);
        var far = await StudyAsync(Market + Vary + "[3, 30] } }");

        Assert.Contains($"{Doubt} At a.weight.uniform.max = 3, the mean unproved gap is", close);
        Assert.DoesNotContain(Claim.OptimumMayDiffer, ReadClaims());
        Assert.Contains("No point's mean unproved gap is large enough", far);
    }

    [Fact]
    public async Task A_rounded_share_is_given_with_the_real_counts()
    {
        var output = await StudyAsync(
            TenAgents + "study: { policies: [exact], vary: { population.types.rush.share: [0, 0.16] } }"
        );

        Assert.Contains("The best point has 2 rush and 8 bulk.", output);
        Assert.Contains("the real share there is 0.2 for rush (not 0.16).", output);
        Assert.Matches(@"(?m)^0\.16 +2 ", output);
    }

    [Fact]
    public async Task Of_points_that_are_one_market_the_truest_is_named()
    {
        const string Shares = "population.types.rush.share: [0, 0.16, 0.2, 0.22]";

        var output = await StudyAsync(
            $"{TenAgents}study: {{ replications: 2, policies: [exact], vary: {{ {Shares} }} }}"
        );

        Assert.Contains(", at rush.share = 0.2.", output);
        Assert.Contains("The best point is the same market as rush.share = 0.16; rush.share = 0.22.", output);
        Assert.Contains("The 4 points are only 2 different markets.", output);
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
        Assert.DoesNotContain(Claim.OptimumMayDiffer, ReadClaims());
    }

    [Fact]
    public async Task A_type_without_agents_makes_no_other_market()
    {
        const string Vary = "population.types.rush.share: [0, 0.2], population.types.rush.weight: [9, 12]";

        var output = await StudyAsync($"{TenAgents}study: {{ replications: 2, vary: {{ {Vary} }} }}");

        Assert.Contains("The 4 points are only 3 different markets.", output);
        Assert.DoesNotContain(Claim.RoundedShares, ReadClaims());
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

        const string Answer = "Under exact, adding processor 2 earns 6 and adding processors 3 to 4 earns 2 each.";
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
    public async Task The_terminal_says_when_a_ranking_of_axes_rests_on_too_few_draws()
    {
        const string Vary = "processors: [1, 2], population.types.bulk.weight: [1, 2]";
        var market = TenAgents.Replace("80", "{ uniform: { min: 79, max: 81 } }", StringComparison.Ordinal);

        var output = await StudyAsync($"{market}study: {{ replications: 2, vary: {{ {Vary} }} }}");

        Assert.Contains("The shares of the variance rest on 2 draws", output);
    }

    [Fact]
    public async Task Every_chart_with_bands_says_what_they_are()
    {
        await StudyAsync(TenAgents + "study: { replications: 2, vary: { population.size: [5, 10] } }");

        // The payoff, the share of the bound, the speedup and the share served.
        Assert.Equal(4, ReadPage().AsSpan().Count("The bands are 95% intervals of the mean."));
    }

    [Theory]
    [InlineData("vary: { processors: [1, 2, 3] }", "The payoff ties with the best point's at processors = 3.")]
    [InlineData("vary: { processors: [2, 3] }", "at every point.")]
    [InlineData("vary: { population.size: [1, 20] }", "best point's lead over every other point is more than noise.")]
    [InlineData("vary: { seed: [1, 2] }", "The difference from the best point is within the noise at seed = ")]
    [InlineData("vary: { seed: [1, 2] }, replications: 1", "drawn only once")]
    public async Task The_terminal_says_whether_the_best_point_leads_ties_or_is_lucky(string study, string sentence)
    {
        var market = Scenarios.PipedInput.OneType("duration: { uniform: { min: 1, max: 9 } }", 2);

        var result = await Piped($"{market}study: {{ {study} }}", "study", "-", "--out", PathTo("out"));

        Assert.Contains(sentence, result.Succeeded().Output);
    }

    [Fact]
    public async Task Findings_are_computed_from_the_data()
    {
        // Alone, A earns 26 under any policy. With weight 1, B adds 3 when planned and nothing in queue order.
        var scenario = Write(
            "s.yaml",
            """
            agents: [{ name: A, duration: 52 }, { name: B, duration: 12 }]
            study: { replications: 2, policies: [exact, first-come], vary: { agents.B.weight: [0, 1] } }
            """
        );

        (await Subsim("study", scenario, "--out", PathTo("out"))).Succeeded();

        var page = ReadPage();
        Assert.Contains("Under exact, the greatest mean payoff is 29 ± 0, at agents.B.weight = 1.", page);
        Assert.Contains(
            "first-come earns from 89.7% (at agents.B.weight = 1) to 100% (at agents.B.weight = 0) of the optimum",
            page
        );
        Assert.Contains("exact and first-come earn the same at agents.B.weight = 0.", page);
    }
}
