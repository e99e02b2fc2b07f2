using SubcontractSim.Reports.Charts.OfStudies;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage.Folders;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Studies;

public class JudgingTests : ReportWorkspace
{
    // On 1, 2 and 3 processors the speedups are 8, 4 and 2, then 8, 8 and 4, and then 8 each. So the profits are 9, 10
    // and 9, and the Gini coefficients 2/7, 2/15 and 0.
    private const string ThreeJobs = """
        agents: [{ duration: 16 }, { duration: 16 }, { duration: 16 }]
        policy: exact
        costs: { processor: 5 }
        study:
          vary: { processors: [1, 2, 3] }

        """;

    // A lone job of duration 2 pays its weight, so the mean profit is 5 less the cost.
    private const string Drawn = """
        population: { size: 1, types: { a: { duration: 2, weight: { uniform: { min: 0, max: 10 } } } } }
        study:
          vary: { costs.processor: [5, 6] }

        """;

    [Fact]
    public async Task With_costs_a_study_opens_with_the_count_of_processors_that_earns_most()
    {
        var output = await StudyAsync(ThreeJobs);

        Assert.Equal("The greatest mean profit is 10, at processors = 2 under exact.", output.Split('\n')[2]);
        Assert.Contains(@"2 & {*} 10 &", ReadPage("out/payoff.tex"));
    }

    [Theory]
    [InlineData("maximize: payoff", 3)]
    [InlineData("minimize: Speedup_Gini", 3)]
    [InlineData("minimize: mean_speedup.default", 1)]
    [InlineData("minimize: cost", 1)]
    public async Task Any_metric_can_rank_the_points_of_a_finished_study(string goal, int best)
    {
        await StudyAsync(ThreeJobs);

        var result = await Subsim("study", Write("s.yaml", $"{ThreeJobs}  {goal}"), "--out", PathTo("out"));

        Assert.Contains("3 of 3 runs", result.Succeeded().Error);
        Assert.Equal([best], ReadChosen().Select(chosen => chosen.Point));
    }

    [Fact]
    public async Task Differences_are_of_the_judged_figure()
    {
        // First come, the long job alone is served.
        await StudyAsync(
            "agents: [{ duration: 40 }, { duration: 10 }]\nstudy: { policies: [exact, first-come], maximize: served }"
        );

        Assert.Equal("-1", Assert.Single(ReadCsv("out/differences.csv"))["mean"]);
    }

    [Fact]
    public async Task A_limit_names_the_best_point_within_it_and_its_cost()
    {
        await StudyAsync(ThreeJobs + "  subject-to: { speedup_gini: { max: 0.1 } }");

        Assert.Equal([3], ReadChosen().Select(chosen => chosen.Point));
        Assert.EndsWith("Without them, processors = 2 makes the mean profit higher by 1.", TextOf(Claim.CostOfLimits));
        using var copy = new StoreCopy(PathTo("out"));
        var layout = new StudyLayout(new StudyResults(copy.Store));
        Assert.Equal([3, 2], new TradeOffChart(layout, layout.Limits[0]).Unbeaten().Select(point => point.Point));
    }

    [Theory]
    [InlineData(ThreeJobs + "  subject-to: { served: { min: 3 } }", Claim.CostOfLimits)]
    [InlineData(ThreeJobs + "  subject-to: { served: { min: 4 } }", Claim.NoneWithinLimits)]
    [InlineData(Drawn + "  subject-to: { payoff: { min: 4.7, max: 5.3 } }", Claim.LimitInDoubt)]
    [InlineData(Drawn + "  replications: { best-within: 1% }", Claim.LeadsWithoutConfidence)]
    [InlineData(Drawn + "  replications: { precision: 1% }", Claim.Imprecise)]
    [InlineData(Drawn + "  replications: { best-within: { amount: 0.5 } }", Claim.BestWithConfidence)]
    [InlineData("reserve: 5\n" + Drawn + "  minimize: speedup_gini", Claim.PartlyUndefined)]
    public async Task What_limits_the_answer_is_said(string scenario, Claim claim)
    {
        await StudyAsync(scenario);

        Assert.Contains(claim, ReadClaims());
    }

    [Fact]
    public async Task A_policy_that_meets_a_limit_is_named_when_the_lead_does_not()
    {
        // Exact serves both jobs, and earns 22.5. First come, the long one alone is served, for 20.
        await StudyAsync(
            """
            agents: [{ duration: 40 }, { duration: 10 }]
            study: { policies: [exact, first-come], subject-to: { served: { max: 1 } } }
            """
        );

        Assert.Equal([(1, "first-come")], ReadChosen());
    }

    [Fact]
    public async Task Under_a_limit_only_the_points_within_it_are_compared_for_noise()
    {
        // The first two points have a mean payoff of about 5. The third is best of all, and outside the limit.
        await StudyAsync(
            """
            population: { size: 1, types: { a: { duration: 2, weight: { uniform: { min: 0, max: 10 } } } } }
            study:
              together:
                population.types.a.weight.uniform.min: [0, 5, 50]
                population.types.a.weight.uniform.max: [10, 5.001, 60]
              subject-to: { payoff: { max: 20 } }
            """
        );

        Assert.Equal([1, 2], ReadTiedPoints().Append(ReadChosen().Single().Point).Order());
    }

    [Fact]
    public async Task A_least_mean_of_zero_says_what_the_draws_may_have_missed()
    {
        // A lone order never waits. 1 − 0.05^(1/30) is 0.095.
        await StudyAsync(
            """
            population: { size: 1, interarrival: 5, types: { a: { duration: { uniform: { min: 1, max: 9 } } } } }
            study: { replications: 30, minimize: mean_wait }
            """
        );

        Assert.Contains("may be above 0 in up to 9.5% of draws.", TextOf(Claim.OnlyZeros));
    }

    [Fact]
    public async Task Policies_are_ranked_without_a_point_where_nothing_pays()
    {
        // First come earns 20 of 22.5 where pieces are free.
        await StudyAsync(
            """
            agents: [{ duration: 40 }, { duration: 10 }]
            study: { policies: [exact, first-come], maximize: share_of_optimum, vary: { costs.piece: [0, 99] } }
            """
        );

        Assert.Equal("first-come has a mean share of the optimum of 88.9%.", TextOf(Claim.BestForAll));
    }

    [Fact]
    public async Task A_precision_can_be_an_amount()
    {
        // The sd is 10/√12, so a half-width of 0.3 takes about 356 draws.
        await StudyAsync(Drawn + "  replications: { precision: { amount: 0.3 } }");

        var profit = ReadCsv("out/summary.csv").First(row => row["metric"] == "profit");
        Assert.InRange(Number(profit["ci_high"]) - Number(profit["mean"]), 0.27, 0.3);
    }

    [Fact]
    public async Task A_search_by_a_share_ends_the_same_when_it_is_resumed()
    {
        const string Search = """
            population: { size: 4, types: { a: { duration: { uniform: { min: 1, max: 9 } } } } }
            study: { policies: [exact, first-come], minimize: share_of_optimum, vary: { population.size: [1, 4] } }
            """;
        string[] search = ["--set", "study.replications={ best-within: { amount: 0.02 } }"];
        await StudyAsync(Search, "--set", "study.replications=35");

        (await Subsim(["study", PathTo("s.yaml"), "--out", PathTo("out"), .. search])).Succeeded();
        (await Subsim(["study", PathTo("s.yaml"), "--out", PathTo("fresh"), .. search])).Succeeded();

        AssertSameTables("fresh", "out");
        Assert.Equal([2], ReadChosen().Select(chosen => chosen.Point));
    }

    [Fact]
    public async Task A_share_of_the_optimum_ranks_the_policies()
    {
        // With B at 10 and 40, first-come earns 20 of 22.5 and 30 of 30. The key sequence is one long job.
        var output = await StudyAsync(
            """
            agents: [{ name: A, duration: 40 }, { name: B, duration: 10 }]
            study:
              policies: [exact, key-sequence, first-come]
              maximize: share_of_optimum
              vary: { agents.B.duration: [10, 40] }
            """
        );

        Assert.StartsWith("first-come loses least, with a mean share of the optimum of 94.4%", output.Split('\n')[2]);
        Assert.Equal([(1, "first-come"), (2, "first-come")], ReadChosen());
    }

    [Fact]
    public async Task Labels_stay_text_and_leave_the_headers_of_csv_alone()
    {
        await StudyAsync(ThreeJobs + "  labels: { processors: 'R&D <b>50%', profit: Margin_1 }");

        Assert.Contains(@"R\&D \textless{}b\textgreater{}50\%", ReadPage("out/payoff.tex"));
        var chart = File.ReadAllText(PathTo("out/charts/profit.svg"));
        Assert.Contains("R&amp;D &lt;b&gt;50%", chart);
        Assert.Contains("Mean Margin_1", chart);
        Assert.Equal("1", ReadCsv("out/runs.csv")[0]["processors"]);
    }

    [Theory]
    [InlineData("maximize: proft", "Did you mean 'profit'?")]
    [InlineData("maximize: profit\n  minimize: cost", "one goal")]
    [InlineData("subject-to: { gini: { max: 1 } }", "no 'gini'")]
    [InlineData("subject-to: { cost: {} }", "Give a 'min'")]
    [InlineData("labels: { procesors: M }", "Did you mean 'processors'?")]
    [InlineData("replications: { best-within: 1% }\n  subject-to: { cost: { max: 1 } }", "may drop the best one")]
    public async Task Bad_judging_is_refused_before_any_run(string keys, string advice)
    {
        var path = Write("s.yaml", $"{ThreeJobs}  {keys}");

        (await Subsim("study", path, "--out", PathTo("out"))).AssertInputError(advice);
        (await Subsim("validate", path)).AssertInputError(advice);
        Assert.False(Directory.Exists(PathTo("out")));
    }
}
