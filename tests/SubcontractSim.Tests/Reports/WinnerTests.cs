using SubcontractSim.Reports.Findings;

namespace SubcontractSim.Tests.Reports;

/// <summary>What qualifies the best point. A lone job that is served saves half of its duration.</summary>
public class WinnerTests : ReportWorkspace
{
    private const string Posted = "agents: [{ name: A, duration: 2, weight: 30 }]\npricing: posted\nprice: 1\n";

    [Theory]
    [InlineData("price: [10, 25, 20]", true)]
    [InlineData("price: [10, 30, 40]", false)]
    [InlineData("price: [30, 40, 50]", true)]
    [InlineData("price: [40, 50]", false)]
    [InlineData("agents.A.duration: [1, 2]", false)]
    [InlineData("agents.A.bidding.shade: [0, 1]", false)]
    public async Task A_winner_at_an_edge_is_named_if_the_axis_could_go_on_to_a_peak(string axis, bool isNamed)
    {
        await StudyAsync($"{Posted}study: {{ vary: {{ {axis} }} }}");

        Assert.Equal(isNamed, ReadClaims().Contains(Claim.AtEdge));
    }

    [Fact]
    public async Task Neither_a_whole_share_nor_a_free_processor_is_an_edge()
    {
        await StudyAsync(
            """
            population: { size: 4, types: { a: { share: 0, duration: 2, weight: 9 }, b: { share: rest, duration: 2 } } }
            study: { replications: 2, vary: { population.types.a.share: [0, 1], processors: [1, 2] } }
            """
        );

        Assert.Equal([4], ReadChosen().Select(chosen => chosen.Point));
        Assert.Equal([Claim.Best, Claim.Lead], ReadClaims());
    }

    [Fact]
    public async Task A_winner_that_depends_on_another_axis_opens_the_study_and_is_charted_as_lines()
    {
        // At a weight of 30 the price of 20 earns 20, and the bid 15. At 100 the bid earns 50.
        await StudyAsync(
            """
            agents: [{ name: A, duration: 2, bidding: { shade: 50% } }]
            price: 20
            study:
              vary: { agents.A.weight: [30, 100] }
              together: { pricing: [pay-as-bid, posted], agents.A.bidding.shade: [0.5, 0] }
            """
        );

        Assert.Contains("A.weight = 30, it is better to have pricing = posted", TextOf(Claim.DependsOnOtherValues));
        var chart = File.ReadAllText(PathTo("out/charts/payoff.svg"));
        Assert.Contains("pricing = posted", chart);
        Assert.Contains("pricing = pay-as-bid", chart);
    }

    [Fact]
    public async Task A_winner_of_every_slice_depends_on_nothing()
    {
        await StudyAsync(Posted + "study: { vary: { price: [10, 20], agents.A.duration: [2, 4] } }");

        Assert.Equal([Claim.Best, Claim.Lead, Claim.AtEdge], ReadClaims());
    }

    [Fact]
    public async Task A_long_list_of_processors_is_told_by_its_ends()
    {
        // Six jobs of 64 earn 63 on one processor, 112 on two, 144 on three, 176 on five and 192 on six.
        var output = await StudyAsync(
            """
            population: { size: 6, types: { a: { duration: 64 } } }
            study: { replications: 1, vary: { processors: { from: 1, to: 6, step: 1 } } }
            """
        );

        Assert.Contains("processor 2 earns 49, and adding processor 6 earns 16.", output);
    }

    [Fact]
    public async Task A_type_without_agents_has_no_row_among_the_shares_served()
    {
        await StudyAsync(
            "population: { types: { some: { count: 1, duration: 2 }, absent: { count: 0, duration: 2 } } }"
        );

        var chart = File.ReadAllText(PathTo("out/charts/served.svg"));
        Assert.Equal([true, false], new[] { ">some<", ">absent<" }.Select(chart.Contains));
    }

    [Fact]
    public async Task Without_a_variance_no_mean_has_an_interval_and_no_lead_is_called_clear()
    {
        var output = await StudyAsync(
            """
            population: { size: 1, types: { a: { duration: 2, weight: { pareto: { min: 1, shape: 1.5 } } } } }
            study: { vary: { population.types.a.duration: [2, 200] } }
            """
        );

        Assert.Equal([Claim.Best, Claim.Lead, Claim.HeavyTail], ReadClaims());
        Assert.Equal(0, (output + ReadPage("out/payoff.tex")).Count(letter => letter is '±' or '$'));
    }
}
