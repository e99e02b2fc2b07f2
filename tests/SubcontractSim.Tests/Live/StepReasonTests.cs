using SubcontractSim.Live;
using SubcontractSim.Market;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Tests.Reports;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Live;

/// <summary>The reasons that the steps give, and the control that a failed run blames.</summary>
public sealed class StepReasonTests
{
    private const string Orders = """
        agents: [{ name: A, duration: 52, weight: 5 }, { name: B, duration: 12 }, { name: C, duration: 26 }]
        """;

    [Theory]
    [InlineData("policy: standard", "B is dropped by key-sequence: A is at least as long")]
    [InlineData("processors: 2", "C is next under key-sequence")]
    [InlineData("policy: first-come", "B gets no piece: its own processor finishes it before its turn comes")]
    [InlineData("policy: heaviest-first", "A is next under heaviest-first, which takes every job, by falling weight")]
    [InlineData("policy: exact", "has no piece in the schedule that exact proved best")]
    [InlineData("reserve: 2", "The weight of B, 1, is below the reserve")]
    [InlineData("pricing: pivotal\nreserve: 1", "The weight of B, 1, is not above the reserve")]
    [InlineData("pricing: posted\nprice: 2", "The weight of C, 1, is below its posted price")]
    [InlineData("pricing: posted\nprice: 1", "B is next under shortest-first")]
    [InlineData("speed: 3", "ends at 13 because the order is then done: of its 52 of work, 39 ran")]
    [InlineData(
        "policy: shortest-first\nsetup: 12",
        "B gets no piece: its own processor finishes it before its turn has come and a set-up of 12"
    )]
    [InlineData("policy: shortest-first\ncosts: { piece: 7 }", "B is passed over: its piece would pay 6, and cost 7.")]
    [InlineData("policy: heaviest-first\ncosts: { piece: 0.1 }", "B gets no piece: its own processor finishes it")]
    public async Task A_reason_fits_the_method_and_the_terms(string terms, string expected)
    {
        Assert.Contains(expected, await ReasonsAsync($"{terms}\n{Orders}"));
    }

    [Theory]
    [InlineData(
        "heaviest-first\ncosts: { piece: 12 }",
        "C is passed over: its piece would pay 10, and cost 12. A has the highest bid"
    )]
    [InlineData(
        "heaviest-first\nsetup: 1",
        "A gives way to B, which ranks higher. B has the highest bid of the waiting orders that pay for a piece. "
            + "A set-up of 1"
    )]
    [InlineData(
        "best-rate\nsetup: 1\ncosts: { piece: 6 }",
        "B waits: cutting A short gains 4, and starting it again costs 7."
    )]
    [InlineData("key-sequence", "B is next under key-sequence")]
    [InlineData("exact", "C is next in the best plan that exact found.")]
    [InlineData("exact\ninterrupt: false", "A is next in the best plan that exact found.")]
    public async Task On_the_clock_the_reasons_are_those_of_the_decision(string terms, string expected)
    {
        const string OverTime = """
            agents:
              - { name: A, arrival: 0, duration: 40, weight: 1 }
              - { name: B, arrival: 4, duration: 12, weight: 3 }
              - { name: C, arrival: 10, duration: 10, weight: 2 }
            """;

        Assert.Contains(expected, await ReasonsAsync($"policy: {terms}\n{OverTime}"));
    }

    [Fact]
    public async Task A_completion_says_when_an_order_ran_longer_or_shorter_than_it_stated()
    {
        var reasons = await ReasonsAsync(
            "agents: [{ name: A, duration: 8, estimate: 2 }, { name: B, duration: 1, estimate: 9 }]"
        );

        Assert.Contains("A ran longer than it stated: 8 of work, against 2.", reasons);
        Assert.Contains("B ran shorter than it stated: 1 of work, against 9.", reasons);
    }

    [Fact]
    public async Task Giving_reasons_changes_no_result()
    {
        foreach (var policy in BuiltInPolicies.All)
        {
            var file = PipedInput.Open(
                File.ReadAllText(Repository.Scenario("arrivals.yaml")),
                $"policy={policy}",
                "setup=2",
                "costs.piece=300"
            );
            var played = await PlayedRun.PlayAsync(file.ResolvedYaml);
            var plain = await PlayedRun.PlayAsync(file.ResolvedYaml, isWatched: false);

            Assert.Equal(plain.Run.Outcome.Payoff, played.Run.Outcome.Payoff);
        }
    }

    [Fact]
    public void A_later_edit_does_not_draw_an_error_away()
    {
        Change[] good = [new("population.size", "9")];

        var suspects = new Suspects([.. good, new("processors", "2"), new("seed", "4")], good);

        Assert.Equal("processors", suspects.OfSlowness);
        Assert.Equal("processors", suspects.OfFailure);
        Assert.Null(new Suspects(good, good).OfSlowness);
    }

    private static async Task<string> ReasonsAsync(string scenario)
    {
        var steps = (await PlayedRun.PlayAsync(scenario)).Steps;
        return string.Join(' ', Enumerable.Range(0, steps.Total).Select(step => steps.Describe(step).Reason));
    }
}
