using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Running;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Studies;

public class StatisticsTests
{
    /// <summary>From printed tables of Student's t, and the normal limit.</summary>
    [Theory]
    [InlineData(1, 12.7062)]
    [InlineData(4, 2.7764)]
    [InlineData(29, 2.0452)]
    [InlineData(1000, 1.9623)]
    [InlineData(999_999, 1.9600)]
    public void Critical_values_match_the_tables(int freedom, double value) =>
        Assert.Equal(value, Estimate.CriticalValue(freedom), 5e-5);

    [Fact]
    public void A_small_sample_matches_a_hand_calculation()
    {
        var summary = Summary.FromSample([5, 1, 4, 2, 3]);

        var estimate = summary.Estimate;
        Assert.Equal(5, estimate.N);
        Assert.Equal(3, estimate.Mean);
        Near.Equal(Math.Sqrt(2.5), estimate.Sd!.Value);
        Assert.Equal(3 - (2.7764 * Math.Sqrt(0.5)), estimate.Low!.Value, 1e-4);
        Assert.Equal(1.2, summary.P05!.Value, precision: 12);
        Assert.Equal(3, summary.Median!.Value, precision: 12);
        Assert.Equal(4.8, summary.P95!.Value, precision: 12);
    }

    [Fact]
    public void What_a_sample_is_too_small_for_is_undefined()
    {
        Assert.Equal(new Summary(new Estimate(1, 7, null, null), 7, 7, 7), Summary.FromSample([7]));
        Assert.Equal(new Summary(new Estimate(0, null, null, null), null, null, null), Summary.FromSample([]));
    }

    [Fact]
    public void A_difference_is_paired_and_skips_failed_runs() =>
        Assert.Equal(new Estimate(2, 1, 0, 0), Estimate.FromDifferences([11, 501, null, 7], [10, 500, 3, null]));

    [Fact]
    public void About_95_in_100_intervals_hold_the_true_mean()
    {
        var scenario = PipedInput.OneType("duration: { uniform: { min: 0, max: 100 } }, weight: 2");
        const double TrueMean = 50;

        var estimates = Enumerable.Range(1, 2000).Select(seed => EstimatePayoff(scenario, seed, replications: 20));
        var covering = estimates.Count(estimate => estimate.Low <= TrueMean && estimate.High >= TrueMean);

        Assert.InRange(covering, 1865, 1930); // 1,900 ± 3.3 standard deviations.
    }

    [Theory]
    [InlineData(new double[] { 3, 3, 3 }, 0.0)]
    [InlineData(new double[] { 0, 0, 0, 9 }, 0.75)]
    [InlineData(new double[] { 18, 6, 10 }, 24.0 / 102)]
    [InlineData(new double[] { 0, 0 }, null)]
    public void The_gini_coefficient_matches_a_hand_calculation(double[] values, double? gini) =>
        Assert.Equal(gini, Gini.Coefficient(values));

    /// <summary>Payoffs of 90 and 110 in turn have a half-width of 3.8% at 30, 2.24% at 80 and 1.74% at 130.</summary>
    [Theory]
    [InlineData(0.04, 1000, 30)]
    [InlineData(0.02, 1000, 130)]
    [InlineData(0.02, 100, 100)]
    public void Replications_continue_in_blocks_whatever_the_order_of_results(double precision, int max, int expected)
    {
        var rule = new SeparateStopping(points: 1, policies: 1, new Replications(30, max, precision));
        var agenda = new Agenda(points: 1, policies: 1, rule, stored: []);
        var played = new List<int>();
        while (agenda.Take(1000) is { Count: > 0 } batch)
        {
            // The first trial is given back, taken again and played last. The others are played backwards.
            agenda.Return(batch[0]);
            var retaken = agenda.Take(1);
            foreach (var trial in batch.Skip(1).Reverse().Concat(retaken))
            {
                var payoff = trial.Replication % 2 == 0 ? 90 : 110;
                agenda.Complete(new TrialResult(trial, [new RunRecord(RunStatus.Optimal, [payoff])]));
                played.Add(trial.Replication);
            }
        }

        Assert.True(agenda.IsFinished);
        Assert.Equal(Enumerable.Range(1, expected), played.Order());
    }

    private static Estimate EstimatePayoff(string oneAgentScenario, int seed, int replications)
    {
        var scenario = PipedInput.Open(oneAgentScenario, $"seed={seed}").ReadScenario();
        var payoffs = new List<double>();
        for (var replication = 1; replication <= replications; replication++)
        {
            var job = scenario.Agents(replication)[0].Order.ToJob();
            payoffs.Add(Policy.Standard.Solve(new Instance([job])).Payoff);
        }

        return Estimate.FromSample(payoffs);
    }
}
