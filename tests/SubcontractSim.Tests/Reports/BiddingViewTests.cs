using System.Text.RegularExpressions;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Runs;

namespace SubcontractSim.Tests.Reports;

public partial class BiddingViewTests : ReportWorkspace
{
    // Shortest first saves A, B and C 18, 6 and 10. Their pivotal payments are 0, 4.5 and 5.
    private const string ThreeOrders =
        "agents: [{ name: A, duration: 52 }, { name: B, duration: 12 }, { name: C, duration: 26 }]\n";

    // Alone, it saves 4 at a weight of 10, and pays 7.5 for each.
    private const string OneShader = "agents: [{ name: A, duration: 8, weight: 10, bidding: { shade: 25% } }]\n";

    private const string Learners = """
        agents:
          - { name: A, type: rush, duration: 8, weight: 10, bidding: learn }
          - { name: B, type: bulk, duration: 12, weight: 6, bidding: learn }
          - { name: C, type: bulk, duration: 9, weight: 4 }

        """;

    private const string LearningRule = "Learners follow one simple rule";

    [Fact]
    public async Task A_pivotal_run_tells_the_payoff_from_what_the_search_maximises()
    {
        var json = (await RunAsync(ThreeOrders + "pricing: pivotal", "--format", "json")).Json;
        var text = await TextAsync("run", ThreeOrders + "pricing: pivotal");

        Near.Equal(9.5, (double)json["payoff"]!);
        Near.Equal(34, (double)json["objective"]!);
        Near.Equal(24.5, (double)json["types"]![0]!["surplus"]!);
        Near.Equal(1, (double)json["efficiency"]!);
        Assert.Contains("The payoff is 9.5,", text);
        Assert.Contains("the subcontractor keeps 27.9%", text);
        Assert.Contains("not the payoff. That sum is 34, which no schedule exceeds.", text);
        Assert.DoesNotContain("earns more", text);
        Assert.DoesNotContain("~", text);
    }

    [Fact]
    public async Task A_shaded_bid_is_shown_beside_the_weight_and_no_optimum_is_claimed()
    {
        var agent = ParseCsv((await RunAsync(OneShader, "--format", "csv")).Succeeded().Output).Single();
        var text = await TextAsync("run", OneShader);
        var comparison = await TextAsync("compare", OneShader);

        Assert.Equal(["10", "7.5", "30", "10"], [agent["weight"], agent["bid"], agent["payment"], agent["surplus"]]);
        Assert.Contains("The savings are 40, of which the agents keep a surplus of 10.", text);
        Assert.Contains("Given these bids and this pricing, no schedule earns more.", text);
        Assert.Contains("The greatest payoff is 30, under standard, exact,", comparison);
        Assert.DoesNotContain("optimum", text + comparison);
    }

    [Fact]
    public async Task With_several_rounds_the_agents_figures_add_up_to_the_runs()
    {
        var json = (await RunAsync(Learners + "rounds: 50", "--format", "json")).Json;

        var agents = json["agents"]!.AsArray();
        Near.Equal((double)json["payoff"]!, agents.Sum(agent => (double)agent!["payment"]!));
        Near.Equal((double)json["surplus"]!, agents.Sum(agent => (double)agent!["surplus"]!));
        Near.Equal(
            (double)json["savings"]!,
            agents.Sum(agent => (double)agent!["weight"]! * (double)agent["speedup"]!)
        );
    }

    [Fact]
    public async Task The_page_of_learners_charts_the_rounds_and_names_the_learning_rule()
    {
        (await RunAsync(Learners + "rounds: 50", "--report", PathTo("run.html"))).Succeeded();

        var page = ReadPage("run.html");
        Assert.Contains("in the last 10 of 50 rounds", page);
        Assert.Contains("payoff-by-round.svg", page);
        Assert.Contains("bids-by-round.svg", page);
        Assert.Contains("The schedule in the last round", page);
        Assert.Contains(LearningRule, page);
    }

    [Fact]
    public async Task A_run_of_learners_gives_its_rounds_and_a_caution()
    {
        var tested = await TextAsync("run", Learners + "rounds: 200");

        Assert.Contains("in the last 40 of 200 rounds", tested);
        Assert.Contains(RoundsStory.LearningCaution, tested);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Unproved_pivotal_payments_are_marked()
    {
        const string Market = """
            pricing: pivotal
            processors: 3
            population:
              size: 60
              types:
                any:
                  share: rest
                  duration: { uniform: { min: 1, max: 100 } }
                  weight: { uniform: { min: 1, max: 100 } }
            """;

        var text = await TextAsync("run", Market, "--time-limit", "0.05");

        Assert.Contains("The payoff is ~", text);
        Assert.Contains("Figures marked ~ are estimates", text);
    }

    [Fact]
    public async Task A_study_of_pricings_gives_the_share_kept_and_doubts_no_optimum()
    {
        var scenario = ThreeOrders + "study: { policies: [exact], vary: { pricing: [pay-as-bid, pivotal] } }";

        await StudyAsync(scenario);

        Assert.Contains("Surplus by type", ReadPage());
        Assert.Contains("27.9%", ReadPage());
        Assert.Equal([(1, "exact")], ReadChosen());
        Assert.Equal([Claim.Best, Claim.Lead], ReadClaims());
    }

    [Fact]
    public async Task A_study_of_learners_names_the_learning_rule()
    {
        var scenario = Learners + "rounds: 20\nstudy: { policies: [exact, first-come], replications: 3 }";

        await StudyAsync(scenario);

        Assert.Contains(LearningRule, TextOf(Claim.DependsOnLearning));
        Assert.False(File.Exists(PathTo("out/charts/share-of-optimum.svg")));
    }

    [Fact]
    public async Task A_study_says_what_the_intervals_of_its_shares_are()
    {
        var scenario = ThreeOrders + "pricing: pivotal\nstudy: { replications: 2 }";

        await StudyAsync(scenario);

        Assert.Contains(
            "A share is the mean of the runs' shares, and its interval is in percentage points.",
            ReadPage()
        );
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Whitespace();

    private Task<Result> RunAsync(string scenario, params string[] flags) =>
        Subsim(["run", Write("s.yaml", scenario), .. flags]);

    /// <summary>The table view on one line, so that wrapping splits no sentence.</summary>
    private async Task<string> TextAsync(string command, string scenario, params string[] flags)
    {
        var result = await Subsim([command, Write("s.yaml", scenario), .. flags]);
        return Whitespace().Replace(result.Succeeded().Output, " ");
    }
}
