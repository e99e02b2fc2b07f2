using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

public class ExactTests
{
    private static IEnumerable<Job[]> MediumInstances =>
        from family in Families.All
        from seed in Enumerable.Range(0, 8)
        select Families.Draw(family, jobs: 60, seed);

    [Theory]
    [InlineData(1, 3000)]
    [InlineData(2, 300)]
    [InlineData(3, 120)]
    public void It_proves_the_optimum_that_exhaustive_search_finds(int processors, int instances)
    {
        foreach (var jobs in Families.Awkward(instances, maxJobs: 7, seed: 10))
        {
            var solution = Policy.Exact.Solve(new Instance(jobs, processors));

            Near.Equal(Exhaustive.Optimum(jobs, processors), solution.Payoff, Exhaustive.Describe(jobs));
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
    public void It_is_never_worse_than_the_rules_that_it_starts_from(int processors, long work)
    {
        var options = new SearchOptions { WorkLimit = work };
        var otherPolicies = Policy.All.Except([Policy.Exact, Policy.HeaviestFirst]);
        foreach (var jobs in MediumInstances)
        {
            var instance = new Instance(jobs, processors);

            var payoff = Policy.Exact.Solve(instance, options).Payoff;

            Assert.All(otherPolicies, other => Assert.True(payoff >= other.Solve(instance).Payoff));
        }
    }

    [Fact]
    public void Adding_a_job_never_lowers_the_optimum() =>
        Assert.All(MediumInstances, jobs => Near.AtMost(Optimum(jobs[1..]), Optimum(jobs)));

    [Fact]
    public void Scaling_durations_or_weights_scales_the_optimum()
    {
        foreach (var jobs in MediumInstances)
        {
            var optimum = Optimum(jobs);

            Near.Equal(optimum * 7e9, Optimum(Families.Scale(jobs, durationScale: 7e9, weightScale: 1)));
            Near.Equal(optimum * 3e-9, Optimum(Families.Scale(jobs, durationScale: 1, weightScale: 3e-9)));
        }
    }

    [Fact]
    public void Exchanging_durations_with_weights_leaves_the_optimum()
    {
        foreach (var jobs in MediumInstances)
        {
            var mirrored = jobs.Select(job => new Job(duration: job.Weight, weight: job.Duration));

            Near.Equal(Optimum(jobs), Optimum(mirrored));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(500)]
    [InlineData(5_000)]
    public void A_search_cut_short_says_so_and_still_bounds_the_optimum(long work)
    {
        var options = new SearchOptions { WorkLimit = work };

        var solutions = MediumInstances.Select(jobs => Policy.Exact.Solve(new Instance(jobs), options)).ToList();

        Assert.Contains(solutions, solution => solution.Status == Status.Limit);
        foreach (var solution in solutions)
        {
            var instance = solution.Schedule.Instance;
            var optimum = Optimum(instance.Jobs);
            Assert.Empty(Feasibility.Violations(solution.Schedule));
            Near.AtMost(optimum, solution.UpperBound);
            if (solution.Status == Status.Optimal)
            {
                Near.Equal(optimum, solution.Payoff);
                continue;
            }

            // Without a proof, the key sequence's guarantee still holds, and the bound is at most the level bound.
            Assert.Equal(Status.Limit, solution.Status);
            Near.AtMost(Bounds.Envelope(instance) / 2, solution.Payoff);
            Near.AtMost(solution.Payoff, optimum);
            Assert.InRange(solution.UpperBound, optimum, Bounds.Level(instance));
            Assert.InRange(solution.Gap, 1e-9, 0.5);
        }
    }

    [Fact]
    public void Only_a_finished_search_lowers_the_upper_bound_to_the_optimum()
    {
        // Running all three jobs earns 1·1 + 3.5·4 + 1.75·4 = 22. The optimum runs only the long two: 4·4 + 2·4 = 24.
        // The level bound is 1·(8/2 + 8/4 + 2/8) for the weight that all share, plus 3·(8/2 + 8/4), which is 24.25.
        var instance = new Instance([new(2, 1), new(8, 4), new(8, 4)]);

        var cutShort = Policy.Exact.Solve(instance, new SearchOptions { WorkLimit = 0 });
        var finished = Policy.Exact.Solve(instance);

        Assert.Equal(Status.Limit, cutShort.Status);
        Assert.InRange(cutShort.Payoff, 22, 24);
        Assert.Equal(24.25, cutShort.UpperBound);
        Assert.Equal(Status.Optimal, finished.Status);
        Assert.Equal(24, finished.Payoff);
        Assert.Equal(24, finished.UpperBound);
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
        var fourteenJobs = new Instance(Families.Draw("opposed", jobs: 14, seed: 1), processors: 3);
        var fortyJobs = new Instance(Families.Draw("opposed", jobs: 40, seed: 1), processors: 3);
        var antitheticalJobs = Enumerable.Range(1, 5000).Select(duration => new Job(duration, 5001 - duration));
        var antithetical = new Instance(antitheticalJobs, processors: 7);

        Assert.Equal(Status.Optimal, Policy.Exact.Solve(fourteenJobs).Status);
        Assert.Equal(Status.Optimal, Policy.Exact.Solve(antithetical).Status);
        Assert.Equal(Status.Limit, Policy.Exact.Solve(fortyJobs).Status);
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
