using MathNet.Numerics.Distributions;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis.Sensitivity;

namespace SubcontractSim.Tests.Studies;

/// <summary>The estimators, on payoffs whose indices are known.</summary>
public class SobolIndicesTests
{
    private static readonly GridDesign TwoByThree = new([AxisOf("a", steps: 2), AxisOf("b", steps: 3)]);

    // The products of a in {1, 3} and b in {1, 2, 3}. Their variance is 22/3, of which a alone has 4 and b alone 8/3.
    private static readonly double[] Products = [1, 2, 3, 3, 6, 9];

    [Theory]
    [InlineData(1)]
    [InlineData(1e-100)]
    public void A_grids_shares_match_a_hand_calculation(double scale)
    {
        var effects = SobolIndices
            .Rank(
                TwoByThree,
                [
                    [.. Products.Select(payoff => payoff * scale)],
                ],
                draws: 1
            )
            .Effects;

        Assert.Equal(["a", "b"], effects.Select(effect => effect.Paths[0]));
        Assert.Equal(12.0 / 22, effects[0].FirstOrder.Value, tolerance: 1e-12);
        Assert.Equal(14.0 / 22, effects[0].Total.Value, tolerance: 1e-12);
        Assert.Equal(8.0 / 22, effects[1].FirstOrder.Value, tolerance: 1e-12);
        Assert.Equal(10.0 / 22, effects[1].Total.Value, tolerance: 1e-12);
        Assert.Null(effects[0].Total.Low);
    }

    [Fact]
    public void A_grids_intervals_hold_the_true_share_as_often_as_they_say()
    {
        var totals = NoisyRankings(Products, noise: 2).Select(ranking => TotalOf(ranking, "a")).ToList();

        var covered = totals.Count(total => total.Low <= 14.0 / 22 && 14.0 / 22 <= total.High);
        Assert.InRange(covered / (double)totals.Count, 0.92, 0.98);
    }

    [Fact]
    public void Noise_is_not_counted_as_the_effect_of_an_idle_axis()
    {
        // The plain variance of the cell means would give b about 3.2%.
        var totals = NoisyRankings([10, 10, 10, 14, 14, 14], noise: 2)
            .Select(ranking => TotalOf(ranking, "b"))
            .ToList();

        Assert.InRange(totals.Average(total => total.Value), 0, 0.012);
        Assert.InRange(totals.Count(total => total.Low > 0), 0, totals.Count / 40);
    }

    [Fact]
    public void Noise_alone_is_seldom_ranked()
    {
        var rankings = NoisyRankings([10, 10, 10, 10, 10, 10], noise: 2);

        Assert.InRange(rankings.Count(ranking => ranking.Status != RankingStatus.WithinNoise), 0, rankings.Count / 40);
    }

    [Fact]
    public void A_sampled_designs_intervals_allow_for_both_the_samples_and_the_draws()
    {
        // The payoff is x + z·y, where each draw has its own z with mean 2. So y has 4/5 of the variance.
        const int Studies = 100;
        var design = new SampleDesign(Samples: 64, Inputs: 2);
        var random = new Random(3);
        var covered = 0;
        for (var study = 0; study < Studies; study++)
        {
            var samples = Enumerable
                .Range(0, design.Samples)
                .Select(_ => Normal.Samples(random, 0, 1).Take(4).ToArray());
            var inputs = samples.ToList();
            var slopes = Normal.Samples(random, mean: 2, stddev: 1).Take(10).ToList();
            var batches = slopes.Select(slope => inputs.SelectMany(sample => Payoffs(sample, slope)).ToArray());
            var ranking = SobolIndices.Rank(new SaltelliDesign(design, ["x", "y"]), [.. batches], draws: 10);
            var total = ranking.Effects.FirstOrDefault(effect => effect.Paths[0] == "y")?.Total;
            covered += total?.Low <= 0.8 && 0.8 <= total.High ? 1 : 0;
        }

        Assert.InRange(covered, 90, Studies);

        // A sample holds x and y at A, and then at B.
        static double[] Payoffs(double[] sample, double slope) =>
            [
                100 + sample[0] + (slope * sample[1]),
                100 + sample[2] + (slope * sample[3]),
                100 + sample[2] + (slope * sample[1]),
                100 + sample[0] + (slope * sample[3]),
            ];
    }

    private static VarianceShare TotalOf(InputRanking ranking, string path) =>
        ranking.Effects.Single(effect => effect.Paths[0] == path).Total;

    private static List<InputRanking> NoisyRankings(double[] means, double noise)
    {
        const int Draws = 20;
        var random = new Random(1);
        return [.. Enumerable.Range(0, 500).Select(_ => SobolIndices.Rank(TwoByThree, Batches(), Draws))];

        double[][] Batches() => [.. Enumerable.Range(0, Draws).Select(_ => Array.ConvertAll(means, Draw))];

        double Draw(double mean) => Normal.Sample(random, mean, noise);
    }

    private static Axis AxisOf(string path, int steps) =>
        new([path], [.. Enumerable.Range(1, steps).Select(step => new[] { $"{step}" })]);
}
