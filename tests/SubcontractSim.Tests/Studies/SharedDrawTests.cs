using SubcontractSim.Studies.Analysis;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Studies;

public class SharedDrawTests : ReportWorkspace
{
    // At a price of 20 or less every agent takes part, so the schedule is the same.
    private const string Prices = """
        seed: 11
        pricing: posted
        price: 40
        policy: exact
        population:
          size: 12
          types:
            rush: { share: 0.25, duration: { uniform: { min: 2, max: 20 } }, weight: 99 }
            bulk:
              share: rest
              duration: { lognormal: { mean: 80, sd: 40 } }
              weight: { uniform: { min: 20, max: 60 } }
        study:
          replications: { best-within: 0.2% }
          vary:
            price: [10, 15, 20, 25]

        """;

    [Fact]
    public void A_regression_moves_a_mean_by_the_luck_of_its_draws()
    {
        // The point is 1 + 2 × the reference, whose mean is 5 over all its draws.
        var adjusted = AdjustedMean.ByRegression([3, 5, 7], [1, 2, 3, 14])!;

        Near.Equal(11, adjusted.Mean!.Value);
    }

    [Fact]
    public void A_loss_stays_as_far_behind_as_it_is_on_the_shared_draws() =>
        Assert.Equal(-3, AdjustedMean.KeepingOrder([-4, 0], [-1, 3, -1, -1])!.Mean);

    // The reference's mean is 0.2, and the point is 4.9 above it on their two draws. Their ratio of 50 would give 10.
    [Fact]
    public void A_point_far_above_a_reference_near_zero_is_not_scaled_by_its_noise() =>
        Near.Equal(5.1, AdjustedMean.KeepingOrder([4, 6], [0, 0.2, 0.6, 0])!.Mean!.Value);

    [Fact]
    public async Task Points_that_are_equal_on_every_shared_draw_are_tied_and_have_one_adjusted_mean()
    {
        await StudyAsync(Prices);

        var rows = ReadCsv("out/summary.csv").Where(row => row["metric"] == "efficiency").Take(3).ToList();
        Assert.NotEqual(rows[0]["n"], rows[2]["n"]);
        Assert.NotEqual(rows[0]["mean"], rows[2]["mean"]);
        var adjusted = ReadCsv("out/adjusted.csv").Where(row => row["metric"] == "efficiency").Take(3);
        Assert.Single(adjusted.Select(row => row["adjusted_mean"]).Distinct());
    }

    [Fact]
    public async Task The_mean_over_ranges_has_an_interval_that_holds_the_luck_of_the_draws()
    {
        // A lone job of duration 2 earns its weight. The ranges hardly matter, so the interval is that of 20 weights.
        await StudyAsync(
            """
            population: { size: 1, types: { a: { duration: 2, weight: { uniform: { min: 0, max: 100 } } } } }
            study:
              sensitivity:
                samples: 32
                ranges: { processors: { from: 1, to: 2 }, population.types.a.duration: { from: 2, to: 2.0001 } }
            """
        );

        var point = ReadCsv("out/summary.csv")[0];
        var halfWidth = Number(point["ci_high"]) - Number(point["mean"]);
        Assert.Contains($"{Number(point["mean"]):0} ± {halfWidth:0}", ReadPage());
    }
}
