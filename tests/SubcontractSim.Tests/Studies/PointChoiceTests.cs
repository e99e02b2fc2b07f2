using SubcontractSim.Reports.Findings;
using SubcontractSim.Studies.Analysis.Answers;

namespace SubcontractSim.Tests.Studies;

public sealed class PointChoiceTests : Workspace
{
    [Fact]
    public void A_point_that_saw_only_lucky_draws_loses_on_them()
    {
        double?[] lucky = [10, 10];
        double?[] better = [11, 11, 1, 1];

        Assert.Same(better, Best(lucky, better));
        Assert.Same(better, Best(better, lucky));
    }

    [Fact]
    public void A_point_that_saw_only_unlucky_draws_can_win_on_them()
    {
        double?[] unlucky = [2, 2];
        double?[] worse = [1, 1, 10, 10];

        Assert.Same(unlucky, Best(worse, unlucky));
    }

    [Fact]
    public void Two_points_are_compared_on_all_their_draws_though_a_third_has_few()
    {
        double?[] dropped = [1];
        double?[] earlyLeader = [6, 5, 5];
        double?[] better = [5, 6, 6];

        Assert.Same(better, Best(dropped, earlyLeader, better));
    }

    [Fact]
    public void A_draw_that_failed_at_one_point_counts_at_neither()
    {
        double?[] better = [3, null, 3];
        double?[] worse = [2, 50, 2];

        Assert.Same(better, Best(worse, better));
    }

    [Fact]
    public void A_circle_of_wins_goes_to_the_point_with_the_most_draws()
    {
        double?[] shortest = [2];
        double?[] middle = [3, 0];
        double?[] longest = [1, 9, 9];

        Assert.Same(longest, Best(longest, middle, shortest));
    }

    [Fact]
    public void A_tie_goes_to_more_draws_and_then_to_the_earlier_point()
    {
        double?[] earlier = [4, 5];
        double?[] later = [4, 5];

        Assert.Same(earlier, Best([4], earlier, later));
    }

    /// <summary>
    /// A lone job of duration 2 earns its weight. This seed's first three uniform draws average 0.617, so the narrow
    /// weight earns 9 + 2 × 0.617 = 10.23 and stops there, while the wide one earns 18 × 0.617 = 11.1 on them.
    /// </summary>
    [Fact]
    public async Task The_findings_name_the_winner_on_shared_draws_and_explain_the_greater_mean()
    {
        const string Study = """
            seed: 4
            population: { size: 1, types: { only: { duration: 2, weight: 1 } } }
            study:
              replications: { precision: 10%, min: 3, max: 53 }
              vary:
                population.types.only.weight: [{ uniform: { min: 9, max: 11 } }, { uniform: { min: 0, max: 18 } }]
            """;

        var output = (await Piped(Study, "study", "-", "--out", PathTo("out"))).Succeeded().Output;

        Assert.StartsWith("The leader on shared draws has", TextOf(Claim.Best));
        Assert.Equal([2], ReadChosen().Select(chosen => chosen.Point));

        // Over all 53 draws the wide weight earns 9.578, so the narrow one would earn 9 + 2 × 9.578 / 18.
        Assert.Contains("10.064 ±", output);
    }

    private static double?[] Best(params double?[][] points) =>
        PairedChoice.Best(points, payoffs => payoffs.OfType<double>().Count(), payoffs => payoffs);
}
