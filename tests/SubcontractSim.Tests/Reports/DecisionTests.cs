using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Reports;

/// <summary>A study with <c>choose</c> or <c>baseline</c>.</summary>
public class DecisionTests : ReportWorkspace
{
    // The agent saves 5, and pays the price for each unit unless that is above its weight.
    private const string Prices = """
        pricing: posted
        price: 1
        agents: [{ name: A, duration: 10 }]
        study:
          vary: { agents.A.weight: [1, 2, 3, 6, 8], price: [1, 2, 6] }
          choose: [price]

        """;

    // In this order the jobs save 26, 0 and 0. From the shortest up they save 18, 6 and 10.
    private const string ThreeOrders = """
        agents: [{ name: A, duration: 52 }, { name: B, duration: 12 }, { name: C, duration: 26 }]
        study:
          policies: [first-come, shortest-first]

        """;

    [Fact]
    public async Task Neighbours_that_share_a_decision_are_joined_and_one_decision_for_all_is_priced()
    {
        await StudyAsync(Prices);

        Assert.Equal(
            "At A.weight = 1, charge 1. From A.weight = 2 to 3, charge 2. From A.weight = 6, charge 6.",
            TextOf(Claim.Rule)
        );
        Assert.Matches("is to charge 6, for a mean payoff of 12 .* higher by 5\\.", TextOf(Claim.CostOfOneDecision));
        string[] expected =
        [
            "agents.A.weight,price,policy,mean,ci_low,ci_high,ties,regret",
            "1,1,standard,5,,,0,5",
            "2,2,standard,10,,,0,10",
            "3,2,standard,10,,,0,10",
            "6,6,standard,30,,,0,0",
            "8,6,standard,30,,,0,0",
        ];
        Assert.Equal(expected, File.ReadAllLines(PathTo("out/decisions.csv")));
        Assert.Contains("C: charge 6", ReadPage("out/charts/decisions.svg"));
        Assert.Contains("A.weight = 3 & charge 2 & 10", ReadPage("out/payoff.tex"));
    }

    [Fact]
    public async Task A_circumstance_that_changes_no_decision_is_left_out_and_an_unusual_goal_is_named()
    {
        await StudyAsync(Prices + "  policies: [standard, exact]\n  maximize: payment.default");

        Assert.StartsWith(
            "For the greatest mean payment of default: at A.weight = 1, charge 1. From",
            TextOf(Claim.Rule)
        );
    }

    [Fact]
    public async Task A_limit_holds_within_each_circumstance()
    {
        await StudyAsync(Prices + "  subject-to: { payoff: { min: 6, max: 20 } }");

        Assert.Equal(["", "2", "2", "2", "2"], ReadCsv("out/decisions.csv").Select(row => row["price"]));
        Assert.Contains("at A.weight = 1.", TextOf(Claim.NoDecisionSomewhere));
        Assert.StartsWith("Wherever it is possible, charge 2.", TextOf(Claim.OneDecisionDoes));
    }

    [Fact]
    public async Task A_path_of_together_chooses_its_whole_axis_and_a_policy_that_is_not_chosen_is_a_circumstance()
    {
        await StudyAsync(
            ThreeOrders + "  together: { processors: [1, 3], costs.processor: [0, 5] }\n  choose: processors"
        );

        // Three processors save 45 and cost 15. That beats 26, but not 34.
        var rows = ReadCsv("out/decisions.csv").Select(row => (row["policy"], row["costs.processor"], row["mean"]));
        Assert.Equal([("first-come", "5", "30"), ("shortest-first", "0", "34")], rows);
    }

    [Theory]
    [InlineData("maximize: payoff", "gain in payoff over first-come is 8 (+30.8%)")]
    [InlineData("minimize: served", "change in number served from first-come is 2 (+200%)")]
    public async Task A_baseline_gives_the_difference_as_an_amount_and_a_share(string goal, string expected)
    {
        await StudyAsync(ThreeOrders + $"  baseline: first-come\n  {goal}");

        Assert.Contains($"{expected} under shortest-first", TextOf(Claim.Best));
    }

    [Fact]
    public async Task The_gain_over_a_baseline_is_paired_by_draw()
    {
        await StudyAsync(
            PipedInput.OneType("duration: { uniform: { min: 1, max: 99 } }", 5)
                + "study: { policies: [first-come, exact], baseline: first-come, choose: policy }"
        );

        var paired = ReadCsv("out/differences.csv").Single();
        var decision = ReadCsv("out/decisions.csv").Single();
        Assert.Equal((paired["mean"], paired["ci_low"]), (decision["mean"], decision["ci_low"]));
    }

    [Fact]
    public async Task The_baseline_is_kept_where_every_other_policy_loses_to_it()
    {
        await StudyAsync(ThreeOrders + "  vary: { processors: [1, 2] }\n  baseline: shortest-first\n  choose: policy");

        // First-come saves 26 against 34 on one processor, and 26 + 6 + 10 against 6 + 13 + 23 on two.
        var first = ReadCsv("out/decisions.csv")[0];
        Assert.Equal(("shortest-first", "0"), (first["policy"], first["mean"]));
        Assert.StartsWith("In every circumstance, use shortest-first. No other", TextOf(Claim.OneDecisionDoes));
    }

    [Fact]
    public async Task A_baseline_that_wins_the_only_circumstance_is_chosen_where_it_does_best()
    {
        await StudyAsync(
            ThreeOrders + "  vary: { speed: [1, 3] }\n  baseline: shortest-first\n  choose: [speed, policy]"
        );

        // Shortest-first saves 34 against 26 at speed 1, and 58.6875 against 39 at speed 3.
        var decision = ReadCsv("out/decisions.csv").Single();
        Assert.Equal(("3", "shortest-first"), (decision["speed"], decision["policy"]));
        Assert.StartsWith("Set speed to 3 and use shortest-first.", TextOf(Claim.OneDecisionDoes));
    }

    [Fact]
    public async Task A_decision_that_gains_most_over_the_baseline_but_earns_less_is_warned_of()
    {
        await StudyAsync(
            ThreeOrders + "  vary: { processors: [1, 3] }\n  baseline: first-come\n  choose: [processors, policy]"
        );

        // One processor saves 34, which is 8 more than the baseline. Three save 45 under either policy.
        Assert.Equal("1", ReadCsv("out/decisions.csv").Single()["processors"]);
        Assert.Contains("payoff itself is higher by 11 with processors = 3", TextOf(Claim.GainIsNotTheFigure));
    }

    [Fact]
    public async Task A_doubt_about_a_limit_names_a_recommended_decision_before_a_rejected_one()
    {
        // The mean duration is 5. So a price of 2 earns 6 at a speed of 1.5, and 4.4 at a speed of 0.8. Ten draws
        // cannot tell either from the limit.
        await StudyAsync(
            """
            pricing: posted
            price: 1
            population: { size: 1, types: { a: { duration: { uniform: { min: 1, max: 9 } }, weight: 9 } } }
            study:
              replications: 10
              vary: { speed: [1.5, 0.8], price: [0.1, 2] }
              choose: [price]
              subject-to: { payoff: { max: 6 } }
            """
        );

        Assert.Equal(["0.1", "2"], ReadCsv("out/decisions.csv").Select(row => row["price"]));
        Assert.Contains("at speed = 0.8, price = 2", TextOf(Claim.LimitInDoubt));
    }

    [Fact]
    public async Task A_decision_that_holds_in_several_bands_is_said_once()
    {
        // A price of 6 pays only if A buys at it and saves more than B would at a price of 1.
        await StudyAsync(
            """
            pricing: posted
            price: 1
            agents: [{ name: A, duration: 10 }, { name: B, duration: 10, weight: 1 }]
            study:
              vary: { agents.A.weight: [1, 2, 6], agents.B.duration: [10, 100], price: [1, 6] }
              choose: [price]
            """
        );

        Assert.Equal("With B.duration = 10 and at A.weight = 6, charge 6. Otherwise, charge 1.", TextOf(Claim.Rule));
    }

    [Fact]
    public async Task A_mix_without_the_judged_type_does_not_cost_a_search_its_confidence()
    {
        await StudyAsync(
            """
            population:
              size: 4
              types:
                a: { share: 0.5, duration: { uniform: { min: 9, max: 11 } } }
                b: { share: rest, duration: 100 }
            study: { mix: { step: 0.5 }, maximize: mean_speedup.a, replications: { best-within: 5% } }
            """
        );

        Assert.Contains("50% a, 50% b is best", TextOf(Claim.BestWithConfidence));
    }

    [Fact]
    public async Task Changing_what_is_chosen_replays_nothing()
    {
        await StudyAsync(ThreeOrders);

        var result = await Subsim(
            "study",
            PathTo("s.yaml"),
            "--out",
            PathTo("out"),
            "--set",
            "study.choose=policy",
            "--set",
            "study.baseline=first-come"
        );

        Assert.Contains("2 of 2 runs already stored", result.Succeeded().Error);
        Assert.Equal("8", ReadCsv("out/decisions.csv").Single()["mean"]);
    }

    [Theory]
    [InlineData("study.choose=[prise]", "Did you mean 'price'?")]
    [InlineData("study.choose=[processors]", "is not varied")]
    [InlineData("study.choose=[policy]", "only one policy")]
    [InlineData("study.baseline=exact", "study.policies")]
    [InlineData("study.replications={best-within: 1%}", "'best-within' drops points")]
    public async Task What_cannot_be_chosen_is_refused_before_the_first_run(string setting, string message) =>
        (await Piped(Prices, "validate", "-", "--set", setting)).AssertInputError(message);

    [Theory]
    [InlineData("", "count: 1", "count: [1, 4]", "payoff")]
    [InlineData("horizon: 4000", "rate: 1", "rate: [0.1, 0.3]", "payoff")]
    [InlineData("horizon: 4000", "rate: 1", "rate: [0.1, 0.3]", "payoff_rate")]
    public async Task One_more_customer_is_worth_its_payment_where_there_is_room(
        string horizon,
        string amount,
        string axis,
        string metric
    )
    {
        await StudyAsync(
            $$"""
            {{horizon}}
            processors: 9
            population: { types: { a: { {{amount}}, duration: 2, weight: 7 } } }
            study: { replications: 10, maximize: {{metric}}, vary: { population.types.a.{{axis}} } }
            """
        );

        var gain = ReadStudy(results =>
        {
            var layout = new StudyLayout(results);
            return AddedUnits.In(layout).Single().StepsIn(layout.SliceThroughBest(0)).Single().GainEach;
        });
        Assert.InRange(gain.Mean!.Value, 6.7, 7.3);
        Assert.Contains("What each added a customer earns", ReadPage());
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Where_all_decisions_are_equal_at_most_5_seeds_in_100_claim_that_adapting_pays()
    {
        // The two types are alike, so their shares change only the luck of the draw.
        const string Type = "duration: { uniform: { min: 2, max: 20 } }, weight: { uniform: { min: 1, max: 9 } }";
        const string Scenario = $$"""
            population: { size: 8, types: { a: { share: 0.5, {{Type}} }, b: { share: rest, {{Type}} } } }
            study:
              replications: 10
              vary: { population.size: [4, 8, 16], population.types.a.share: [0, 0.25, 0.5, 0.75, 1] }
              choose: [population.types.a.share]
            """;

        var claims = 0;
        for (var seed = 1; seed <= 100; seed++)
        {
            await StudyAsync(Scenario, "--set", $"seed={seed}");
            claims += ReadClaims()[0] == Claim.Rule ? 1 : 0;
        }

        Assert.InRange(claims, 0, 5);
    }
}
