using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Tolling;

namespace SubcontractSim.Tests.Scheduling;

public class TollBoundTests
{
    private static Effort FullEffort => new(new SearchOptions(), default);

    [Theory]
    [InlineData(0, 48)]
    [InlineData(4, 36)]
    [InlineData(12, 12)]
    public void One_job_on_two_processors_has_the_bound_worked_out_by_hand(double toll, double expected)
    {
        // The job pays 3·8/2 = 12 at time 0 and ends halfway along the only cell, so V(0) = 12 − toll + V(0)/2.
        // The bound is 2·V(0) + toll = 48 − 3·toll, until the toll is the whole payment.
        var relaxation = new TollRelaxation(
            [new Candidate(0, 8, 3)],
            grid: [0, 8],
            processors: 2,
            new PieceModel(ProcessorTerms.Ideal)
        );

        Near.Equal(expected, relaxation.Bound([toll], FullEffort));
    }

    [Theory]
    [InlineData(1, 2000)]
    [InlineData(2, 1500)]
    [InlineData(3, 500)]
    public void No_tolls_grid_or_dropped_jobs_bring_it_below_the_exhaustive_optimum(int processors, int instances)
    {
        var random = new Random(processors);
        foreach (var jobs in Families.Awkward(instances, maxJobs: 6, seed: 19).Where(HasPayingJob))
        {
            var instance = new Instance(jobs, processors);
            var optimum = Exhaustive.Optimum(jobs, processors);
            for (var trial = 0; trial < 6; trial++)
            {
                var tolled = TolledJob.ForInstance(instance, dominatorLimit: random.Next(1, 7));
                Candidate[] candidates = [.. tolled.Select(job => job.Candidate)];
                double[] tolls = [.. tolled.Select(job => job.IsStandIn ? 0 : AnyToll(job.Candidate, random))];
                var relaxation = new TollRelaxation(
                    candidates,
                    AnyGrid(candidates, random),
                    processors,
                    instance.Model
                );

                var bound = relaxation.Bound(tolls, FullEffort);

                Assert.True(bound >= optimum, Exhaustive.Describe(jobs));
            }
        }
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 1, 1)]
    [InlineData(3, 1, 1)]
    [InlineData(2, 1e80, 1e80)]
    [InlineData(2, 1e-150, 1e80)]
    [InlineData(2, 1e80, 1e-150)]
    [InlineData(2, 1e-150, 1e-150)]
    public void The_tolls_that_it_finds_never_bring_it_below_the_exhaustive_optimum(
        int processors,
        double durationScale,
        double weightScale
    )
    {
        foreach (var unscaled in Families.Awkward(count: 150, maxJobs: 6, seed: 20))
        {
            var jobs = Families.Scale(unscaled, durationScale, weightScale);
            var instance = new Instance(jobs, processors);
            var best = new Incumbent(instance);
            best.Offer(Policy.Standard.Solve(instance).Schedule, Policy.Standard.Name);

            TollBound.Run(best, FullEffort);

            // The level bound makes no allowance for rounding, so it is compared apart.
            var isLevelBound = best.UpperBound == Bounds.Level(instance);
            Assert.True(
                isLevelBound || best.UpperBound >= Exhaustive.Optimum(jobs, processors),
                Exhaustive.Describe(jobs)
            );
        }
    }

    [Fact]
    public void It_is_not_below_the_proved_optimum_of_instances_large_enough_to_drop_jobs()
    {
        foreach (var family in Families.Ordinary)
        {
            var instance = new Instance(Families.Draw(family, jobs: 300, seed: 1));
            var best = new Incumbent(instance);
            best.Offer(Policy.Standard.Solve(instance).Schedule, Policy.Standard.Name);

            TollBound.Run(best, FullEffort);

            Near.AtMost(Policy.Exact.Solve(instance).Payoff, best.UpperBound);
        }
    }

    [Theory]
    [InlineData(2, 0.001)]
    [InlineData(4, 0.001)]
    [InlineData(16, 0.003)]
    public void Exact_certifies_a_hundred_jobs_closely_and_keeps_its_schedule(int processors, double meanGap)
    {
        var instances = Families.All.Select(family => new Instance(Families.Draw(family, 100, seed: 1), processors));

        var solutions = instances.Select(instance => Policy.Exact.Solve(instance)).ToList();

        Assert.InRange(solutions.Average(solution => solution.Gap), 0, meanGap);
        foreach (var solution in solutions)
        {
            var withoutTolls = Policy.Exact.WithoutTightBound.Solve(solution.Schedule.Instance);
            Assert.InRange(solution.Gap, 0, 0.01);
            Assert.InRange(solution.UpperBound, solution.Payoff, withoutTolls.UpperBound);
            Assert.Equal(withoutTolls.Schedule.Pieces, solution.Schedule.Pieces);
        }
    }

    [Fact]
    public void A_cancelled_search_spends_nothing_on_tolls()
    {
        var instance = new Instance(Families.Draw("uniform", jobs: 100, seed: 1), processors: 4);

        var solution = Policy.Exact.Solve(instance, cancellation: new CancellationToken(canceled: true));

        Assert.Equal(Bounds.Level(instance), solution.UpperBound);
    }

    private static bool HasPayingJob(Job[] jobs) => jobs.Any(job => job.Weight > 0);

    private static double AnyToll(Candidate job, Random random) =>
        random.Next(4) switch
        {
            0 => 0,
            1 => job.PayoffAlone,
            2 => job.PayoffAlone * random.NextDouble(),
            _ => job.PayoffAlone * Math.Pow(10, random.Next(-16, 2)),
        };

    /// <summary>From one cell up, with points on and next to the times at which pieces can end.</summary>
    private static double[] AnyGrid(Candidate[] jobs, Random random)
    {
        var longest = jobs[^1].Duration;
        var times = jobs.SelectMany(job => new[] { job.Duration, job.Duration / 2, longest * random.NextDouble() })
            .SelectMany(time => new[] { time, Math.BitDecrement(time), Math.BitIncrement(time) });
        var inner = random.GetItems(times.ToArray(), random.Next(20)).Where(time => time < longest);
        return [0, .. inner.Distinct().Order(), longest];
    }
}
