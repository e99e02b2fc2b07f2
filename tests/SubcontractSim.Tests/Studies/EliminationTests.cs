using MathNet.Numerics.Distributions;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Tests.Studies;

public class EliminationTests
{
    /// <summary>
    /// Point 1 earns 100, so δ is 1. Point 2 is behind by the lead ± 10 in turn, so S² is 103.4, and h² is
    /// 29·(0.1^(−2/29) − 1) = 4.99. The lead needed after r is 258.1/r − 0.5: 8.1 at 30, 4.66 at 50 and 3.8 at 60.
    /// </summary>
    [Theory]
    [InlineData(8.2, 30)]
    [InlineData(8.0, 40)]
    [InlineData(4.7, 50)]
    [InlineData(4.6, 60)]
    public void A_point_is_dropped_at_the_first_stage_where_the_lead_is_enough(double lead, int expected)
    {
        var result = Play(2, (point, replication) => point == 1 ? 100 : 100 - lead + Swing(replication, 10));

        Assert.Equal([1], result.Survivors);
        Assert.Equal(expected, result.Target(2));
    }

    [Fact]
    public void A_first_stage_that_missed_the_spread_does_not_end_the_comparison_early()
    {
        // With the first stage's variance alone, a lead of 0.1 would be enough after 44 replications.
        var result = Play(2, (point, draw) => point == 1 ? 100 : 99.9 + Swing(draw, Spread(draw)));

        Assert.True(result.Target(2) > 1000);

        static double Spread(int draw) => draw <= 30 ? 3.2 : 20;
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void Identical_points_end_with_the_first_stage_and_the_first_wins(double scale)
    {
        var result = Play(3, (_, replication) => scale * replication);

        Assert.Equal([1], result.Survivors);
        Assert.Equal(30, result.Target(1));
    }

    /// <summary>
    /// A difference that is 11 on every tenth draw, and otherwise 10, has a skewness of 0.8/0.3. So the rule asks for
    /// a little over 28 + 25·7.1 = 206 draws.
    /// </summary>
    [Theory]
    [InlineData(190, true)]
    [InlineData(260, false)]
    public void Skewed_differences_keep_a_point_until_there_are_enough_draws(int max, bool isHeld)
    {
        var result = Play(2, (point, draw) => point == 1 ? 100 : 90 - Bump(draw), max);

        Assert.Equal(isHeld, result.IsHeldBySkew);
        Assert.Equal(isHeld ? 2 : 1, result.Survivors.Count);

        static int Bump(int draw) => draw % 10 == 0 ? 1 : 0;
    }

    [Fact]
    public void The_max_can_leave_several_points()
    {
        double[] means = [50, 100, 100.1];
        var result = Play(3, (point, replication) => means[point - 1] + Swing(replication, 5 * point), max: 45);

        Assert.Equal([2, 3], result.Survivors);
        Assert.Equal([30, 45, 45], Targets(result, 3));
        Assert.False(result.IsHeldBySkew);
    }

    [Fact]
    public void Failed_runs_are_left_out_of_a_pair_and_a_point_without_results_is_dropped()
    {
        // Point 2 fails on the rich draws, so its own mean is below that of point 3, which it beats on every other.
        var result = Play(3, (point, replication) => (point, replication % 2) switch
            {
                (1, _) or (2, 0) => null,
                (2, _) => 11,
                (_, 0) => 1000,
                _ => 10,
            });

        Assert.Equal([2], result.Survivors);
        Assert.Null(Play(2, (_, _) => null).Leader);
    }

    [Fact]
    public void Stored_results_in_any_order_lead_to_the_same_decisions()
    {
        var payoff = NoisyPayoffs([100, 99, 95, 99.8, 80], seed: 1, isSkewed: false);
        var fresh = Play(5, payoff);
        Assert.True(Targets(fresh, 5).Distinct().Count() > 2);
        var random = new Random(2);
        var stored = (
            from point in Enumerable.Range(1, 5)
            from replication in Enumerable.Range(1, 400)
            where replication < 60 || random.Next(10) > 0
            select Result(new Trial(point, replication), payoff)
        ).ToArray();
        random.Shuffle(stored);

        var resumed = Play(5, payoff, stored: stored);

        Assert.Equal(fresh.Leader, resumed.Leader);
        Assert.Equal(Targets(fresh, 5), Targets(resumed, 5));
    }

    /// <summary>
    /// The best point earns 100, and choosing one below 99 is wrong. Of 1,000 searches that are each wrong 5% of the
    /// time, more than 66 are wrong with a chance of 1%.
    /// </summary>
    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(false, new[] { 98.99, 100 })]
    [InlineData(true, new[] { 98.99, 100 })]
    [InlineData(false, new[] { 98.99, 98.99, 98.99, 98.99, 98.99, 100 })]
    [InlineData(false, new[] { 98.99, 98.99, 98.99, 99.01, 99.2, 100 })]
    [InlineData(true, new[] { 98.99, 98.99, 99.01, 99.5, 99.9, 100 })]
    public void The_choice_is_within_the_tolerance_as_often_as_claimed(bool isSkewed, double[] means)
    {
        var wrong = Enumerable
            .Range(1, 1000)
            .Select(seed => Play(means.Length, NoisyPayoffs(means, seed, isSkewed)))
            .Count(result => means[result.Leader!.Value - 1] < 99);

        Assert.InRange(wrong, 0, 66);
    }

    [Fact]
    public void A_dropped_points_payoff_is_scaled_to_the_winners_draws()
    {
        // The ratio is 45/60. The residuals are ∓1.5, so the variance is 162/4 + 4.5·(1/2 − 1/4). t is 12.706.
        var scaled = AdjustedMean.KeepingOrder([13.5, 31.5], [20, 40, 10, 10])!;

        Assert.Equal(15, scaled.Mean);
        Assert.Equal(81.98, scaled.HalfWidth!.Value, precision: 2);
    }

    private static double Swing(int replication, double size) => replication % 2 == 0 ? size : -size;

    private static List<int> Targets(Elimination result, int points) =>
        [.. Enumerable.Range(1, points).Select(result.Target)];

    /// <summary>Each draw has luck that all points share, and each point has noise of its own.</summary>
    private static Func<int, int, double?> NoisyPayoffs(double[] means, int seed, bool isSkewed)
    {
        var random = new Random(seed);
        var draws = new List<double[]>();
        return (point, replication) =>
        {
            while (draws.Count < replication)
            {
                var luck = Normal.Sample(random, 0, 15);
                draws.Add([.. means.Select(mean => mean + luck + Noise())]);
            }

            return draws[replication - 1][point - 1];
        };

        double Noise() => isSkewed ? Exponential.Sample(random, rate: 0.2) - 5 : Normal.Sample(random, 0, 5);
    }

    private static TrialResult Result(Trial trial, Func<int, int, double?> payoff)
    {
        var run = payoff(trial.Point, trial.Replication) is { } value
            ? new RunRecord(RunStatus.Optimal, [value])
            : RunRecord.Failed("No result.");
        return new TrialResult(trial, [run]);
    }

    /// <summary>Plays a whole search with a tolerance of 1%.</summary>
    private static Elimination Play(
        int points,
        Func<int, int, double?> payoff,
        int max = 10_000,
        TrialResult[]? stored = null
    )
    {
        var replications = new Replications(Min: 30, max, Precision: null, BestWithin: 0.01);
        var elimination = new Elimination(points, replications, policy: 0);
        var agenda = new Agenda(points, policies: 1, elimination, stored ?? []);
        while (agenda.Take(100) is { Count: > 0 } batch)
        {
            batch.ForEach(trial => agenda.Complete(Result(trial, payoff)));
        }

        Assert.True(agenda.IsFinished && elimination.IsFinished);
        return elimination;
    }
}
