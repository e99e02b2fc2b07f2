using SubcontractSim.Live;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Live;

/// <summary>The reasons that the steps give, and the control that a failed run blames.</summary>
public sealed class StepReasonTests
{
    private const string Orders = """
        agents: [{ name: A, duration: 52, weight: 5 }, { name: B, duration: 12 }, { name: C, duration: 26 }]
        """;

    [Theory]
    [InlineData("policy: standard", "Here A and C can")]
    [InlineData("processors: 2", "keeps C because fewer than 2 longer orders")]
    [InlineData("policy: first-come", "finishes it at 12, so nothing is left when its turn comes")]
    [InlineData("policy: heaviest-first", "A (weight 5) is next")]
    [InlineData("policy: exact", "proved that no schedule which serves it is better")]
    [InlineData("reserve: 2", "The weight of B, 1, is below the reserve")]
    [InlineData("pricing: pivotal\nreserve: 1", "The weight of B, 1, is not above the reserve")]
    [InlineData("pricing: posted\nprice: 2", "The weight of C, 1, is below its posted price")]
    [InlineData("pricing: posted\nprice: 1", "from the shortest up, and B (12) is next")]
    [InlineData("speed: 3", "ends at 13 because the order is then done: of its 52 of work, 39 ran")]
    [InlineData(
        "policy: shortest-first\nsetup: 12",
        "finishes it at 12, so nothing is left when its turn and a set-up"
    )]
    [InlineData("policy: shortest-first\ncosts: { piece: 7 }", "no piece of it would earn more than it costs")]
    public async Task A_reason_fits_the_method_and_the_terms(string terms, string expected)
    {
        var steps = (await PlayedRun.PlayAsync($"{terms}\n{Orders}")).Steps;

        var reasons = Enumerable.Range(0, steps.Total).Select(step => steps.Describe(step).Reason);
        Assert.Contains(expected, string.Join(' ', reasons));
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
}
