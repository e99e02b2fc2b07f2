using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

public class ExactTests
{
    private static IEnumerable<Job[]> Middling =>
        Families.All.SelectMany(family => Enumerable.Range(0, 8).Select(seed => Families.Draw(family, 60, seed)));

    [Theory]
    [InlineData(1, 3000)]
    [InlineData(2, 300)]
    [InlineData(3, 120)]
    public void It_proves_the_optimum_that_exhaustive_search_finds(int processors, int instances)
    {
        foreach (var jobs in Families.Awkward(instances, 7, seed: 10))
        {
            var solution = Policy.Exact.Solve(new Instance(jobs, processors));

            Near.Equal(Exhaustive.Optimum(jobs, processors), solution.Payoff, Exhaustive.Show(jobs));
            Assert.Equal(Status.Optimal, solution.Status);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void It_serves_a_whole_row_of_equal_weights_though_the_first_add_less_than_rounding(int processors)
    {
        // Each job of weight 9 outweighs the price wherever it stands. The short light job would only delay them.
        Job[] jobs =
        [
            .. Enumerable.Range(1, 180).Select(duration => new Job(duration, 9)),
            new(1000, 1),
            new(0.5, 0.5),
        ];

        var schedule = Policy.Exact.Solve(new Instance(jobs, processors)).Schedule;

        Assert.Equal(Enumerable.Range(0, 181), schedule.Pieces.Select(piece => piece.Job).Order());
        Assert.Empty(Feasibility.Violations(schedule));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 1_000_000_000)]
    [InlineData(4, 5_000)]
    [InlineData(4, 1_000_000_000)]
    public void It_is_never_worse_than_another_policy(int processors, long work)
    {
        foreach (var instance in Middling.Select(jobs => new Instance(jobs, processors)))
        {
            var payoff = Policy.Exact.Solve(instance, new SearchOptions { WorkLimit = work }).Payoff;
            Assert.All(Policy.All.Except([Policy.Exact]), other => Assert.True(payoff >= other.Solve(instance).Payoff));
        }
    }

    [Fact]
    public void Adding_a_job_never_lowers_the_optimum() =>
        Assert.All(Middling, jobs => Near.AtMost(Optimum(jobs[1..]), Optimum(jobs)));

    [Fact]
    public void Scaling_durations_or_weights_scales_the_optimum() => Assert.All(Middling, jobs =>
        {
            Near.Equal(Optimum(jobs) * 7e9, Optimum(jobs.Select(job => new Job(job.Duration * 7e9, job.Weight))));
            Near.Equal(Optimum(jobs) * 3e-9, Optimum(jobs.Select(job => new Job(job.Duration, job.Weight * 3e-9))));
        });

    [Fact]
    public void Exchanging_durations_with_weights_leaves_the_optimum() =>
        Assert.All(Middling, jobs =>
            Near.Equal(Optimum(jobs), Optimum(jobs.Select(job => new Job(job.Weight, job.Duration))))
        );

    [Theory]
    [InlineData(0)]
    [InlineData(500)]
    [InlineData(5_000)]
    public void A_search_cut_short_says_so_and_still_bounds_the_optimum(long work)
    {
        var solutions = Middling
            .Select(jobs => Policy.Exact.Solve(new Instance(jobs), new() { WorkLimit = work }))
            .ToList();

        Assert.Contains(solutions, solution => solution.Status == Status.Limit);
        Assert.All(solutions, solution =>
        {
            var optimum = Optimum(solution.Schedule.Instance.Jobs);
            Near.AtMost(optimum, solution.UpperBound);
            Near.AtMost(solution.Status == Status.Optimal ? optimum : 0, solution.Payoff);
        });
    }

    [Fact]
    public void Cancelling_from_a_progress_report_returns_the_best_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new CancelOnReport(cancellation);
        var instance = new Instance(Families.Draw("sawtooth", 10_000, seed: 1));

        var solution = Policy.Exact.Solve(instance, new SearchOptions { Progress = progress }, cancellation.Token);

        Assert.Equal(Status.Limit, solution.Status);
        Assert.InRange(Assert.Single(progress.Shares), 0.001, 0.2);
        Assert.Empty(Feasibility.Violations(solution.Schedule));
    }

    [Fact]
    public void On_several_processors_it_proves_fourteen_jobs_and_antithetical_instances_of_any_size()
    {
        var antithetical = Enumerable.Range(1, 5000).Select(i => new Job(i, 5001 - i));

        Assert.Equal(Status.Optimal, Policy.Exact.Solve(new Instance(Families.Draw("opposed", 14, 1), 3)).Status);
        Assert.Equal(Status.Optimal, Policy.Exact.Solve(new Instance(antithetical, 7)).Status);
        Assert.Equal(Status.Limit, Policy.Exact.Solve(new Instance(Families.Draw("opposed", 40, 1), 3)).Status);
    }

    private static double Optimum(IEnumerable<Job> jobs)
    {
        var solution = Policy.Exact.Solve(new Instance(jobs));
        Assert.Equal(Status.Optimal, solution.Status);
        return solution.Payoff;
    }

    private sealed class CancelOnReport(CancellationTokenSource cancellation) : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value)
        {
            Shares.Add(value);
            cancellation.Cancel();
        }
    }
}
