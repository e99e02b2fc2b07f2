using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.WhatIf;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>What-if figures that need no search, that a proof is too coarse for, or whose work is cut short.</summary>
public class AppraisalLimitsTests
{
    private static readonly Job[] SmallOrders = [new(1, 1), new(2, 1), new(3, 5), new(1.5, 1)];
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Fact]
    public void Antithetical_figures_agree_with_exhaustive_search_despite_ties_and_extreme_scales()
    {
        foreach (var drawn in Families.Awkward(count: 350, maxJobs: 6, seed: 5))
        {
            var jobs = MadeAntithetical(drawn);
            var appraiser = AppraiserOf(jobs);
            var appraisal = appraiser.AppraiseAll();
            var optimum = Exhaustive.Optimum(jobs, 1);
            var context = Exhaustive.Describe(jobs);
            Assert.True(appraiser.IsAntithetical, context);
            for (var job = 0; job < jobs.Length; job++)
            {
                var without = OptimumAt(jobs, job, weight: 0);
                var entryWeight = appraisal.EntryWeights[job]!.Value.Value;
                Near.Equal(optimum, without + appraisal.Worths[job]!.Value.Value, context);
                Near.Equal(without, OptimumAt(jobs, job, entryWeight), context);

                var isVisible = entryWeight * jobs[job].Duration > 1e-4 * without;
                Assert.True(!isVisible || OptimumAt(jobs, job, entryWeight * 1.001) > without, context);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    public void Antithetical_figures_agree_with_the_searches(double timeCost)
    {
        var jobs = MadeAntithetical(Families.Draw("uniform", jobs: 150, seed: 6));
        var solution = Policy.Exact.Solve(new Instance(jobs, 1, new ProcessorTerms { TimeCost = timeCost }));
        var appraiser = new Appraiser(solution.Schedule, isProved: true);

        var appraisal = appraiser.AppraiseAll();

        for (var job = 0; job < jobs.Length; job++)
        {
            var rest = appraiser.Without(job, CancellationToken.None);
            var searched = appraiser.EntryWeight(job, appraiser.FindEntry(job, rest, CancellationToken.None));
            Near.Equal(solution.Profit, rest.Lineup.Profit + appraisal.Worths[job]!.Value.Value, job);
            Near.Equal(searched.Value, appraisal.EntryWeights[job]!.Value.Value, job);
            Assert.True(appraisal.Worths[job]!.Value.IsProved && appraisal.EntryWeights[job]!.Value.IsProved);
        }
    }

    [Fact]
    public void An_antithetical_worth_needs_no_solve()
    {
        // Any solve would throw. The first job saves 1, and the price after it is 2/2 + 1/4.
        var appraiser = AppraiserOf([new(2, 3), new(4, 2), new(8, 1)]);

        Assert.Equal(new Valuation(1.75, IsProved: true), appraiser.WorthForCharge(0, Cancelled));
    }

    [Fact]
    public void The_last_of_many_twins_gets_in_above_its_own_weight()
    {
        var appraisal = AppraiserOf([.. Enumerable.Repeat(new Job(5, 3), 100)]).AppraiseAll();

        Assert.Equal(new Valuation(3, IsProved: true), appraisal.EntryWeights[^1]);
    }

    [Fact]
    public void Figures_that_a_huge_order_swamps_are_estimates()
    {
        var appraiser = AppraiserOf([new(1e6, 1e6), .. SmallOrders], processors: 2);

        var appraisal = appraiser.AppraiseAll();

        Assert.True(appraisal.Worths[0]!.Value.IsProved);
        Assert.All(appraisal.Worths.Skip(1), figure => Assert.False(figure!.Value.IsProved));
        Assert.All(appraisal.EntryWeights.Skip(1), figure => Assert.False(figure!.Value.IsProved));
        Assert.False(appraisal.NextProcessor!.Value.IsProved);
        Assert.False(appraiser.AppraiseJob(1).IsProved);
        Assert.False(appraiser.WorthForCharge(0, CancellationToken.None).IsProved);
        Assert.False(appraiser.WorthForCharge(3, CancellationToken.None).IsProved);
    }

    [Fact]
    public void The_same_figures_are_proved_beside_a_large_order()
    {
        var appraiser = AppraiserOf([new(100, 100), .. SmallOrders], processors: 2);

        var appraisal = appraiser.AppraiseAll();

        Assert.All(appraisal.Worths.Concat(appraisal.EntryWeights), figure => Assert.True(figure!.Value.IsProved));
        Assert.True(appraisal.NextProcessor!.Value.IsProved);
        Assert.True(appraiser.WorthForCharge(0, CancellationToken.None).IsProved);
    }

    [Fact]
    public void Settling_a_start_counts_its_checkpoints_and_heeds_cancellation()
    {
        var sorted = new Instance(MadeAntithetical(Families.Draw("uniform", jobs: 5000, seed: 7))).Sorted;

        // A state costs over 100 steps and a checkpoint 5,000, so 100,000 steps reach under 500 jobs.
        Assert.InRange(SettledLength(workLimit: 100_000, CancellationToken.None), 1, 500);
        Assert.InRange(SettledLength(workLimit: 10_000_000, CancellationToken.None), 4000, 5000);
        Assert.Equal(0, SettledLength(workLimit: 10_000_000, Cancelled));

        int SettledLength(long workLimit, CancellationToken cancellation)
        {
            var effort = new Effort(new SearchOptions { WorkLimit = workLimit }, cancellation);
            return new SettledStart(sorted, effort).UnaffectedBy([sorted[^1]]).Length;
        }
    }

    [Fact]
    public void A_cancelled_appraisal_of_a_large_book_stops_and_spoils_no_later_one()
    {
        var appraiser = AppraiserOf(MadeAntithetical(Families.Draw("uniform", jobs: 700, seed: 8)));

        Assert.All(appraiser.AppraiseAll(cancellation: Cancelled).EntryWeights, figure => Assert.Null(figure));
        Assert.Throws<OperationCanceledException>(() => appraiser.AppraiseJob(0, Cancelled));
        Assert.True(appraiser.AppraiseJob(0).IsProved);
    }

    /// <summary>Keeps the durations in their order, and gives the greatest weights to the shortest.</summary>
    private static Job[] MadeAntithetical(Job[] jobs)
    {
        var shortestFirst = Enumerable.Range(0, jobs.Length).OrderBy(job => jobs[job].Duration);
        var paired = new Job[jobs.Length];
        foreach (var (job, weight) in shortestFirst.Zip(jobs.Select(job => job.Weight).OrderDescending()))
        {
            paired[job] = new Job(jobs[job].Duration, weight);
        }

        return paired;
    }

    private static double OptimumAt(Job[] jobs, int job, double weight) =>
        Exhaustive.Optimum([.. jobs[..job], new Job(jobs[job].Duration, weight), .. jobs[(job + 1)..]], 1);

    private static Appraiser AppraiserOf(Job[] jobs, int processors = 1)
    {
        var solution = Policy.Exact.Solve(new Instance(jobs, processors));
        return new Appraiser(solution.Schedule, solution.Status == Status.Optimal);
    }
}
