using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Subsets;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>Each search by itself, with no rule's schedule to start from.</summary>
public class SearchTests
{
    public static TheoryData<string> AllFamilies => [.. Families.All];

    private static Effort Unlimited => new(new SearchOptions { WorkLimit = long.MaxValue }, default);

    [Fact]
    public void Both_searches_agree_with_exhaustive_search()
    {
        foreach (var jobs in Families.Awkward(5000, maxJobs: 8, seed: 6))
        {
            var optimum = Exhaustive.Optimum(jobs);
            Near.Equal(optimum, LabelSearchPayoff(jobs), Exhaustive.Describe(jobs));
            Near.Equal(optimum, TwoEndedPayoff(jobs), Exhaustive.Describe(jobs));
        }
    }

    [Theory]
    [MemberData(nameof(AllFamilies))]
    public void The_searches_agree_past_the_reach_of_exhaustive_search(string family)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var jobs = Families.Draw(family, jobs: 12 + (seed % 14), seed);
            Near.Equal(TwoEndedPayoff(jobs), LabelSearchPayoff(jobs), Exhaustive.Describe(jobs));
        }
    }

    [Fact]
    public void The_searches_agree_on_larger_instances_full_of_ties()
    {
        foreach (var jobs in Families.Awkward(600, maxJobs: 24, seed: 7))
        {
            Near.Equal(TwoEndedPayoff(jobs), LabelSearchPayoff(jobs), Exhaustive.Describe(jobs));
        }
    }

    [Fact]
    public void Twins_that_finish_within_rounding_of_a_piece_do_not_hide_the_optimum()
    {
        // The pieces end at 0.1, 0.4 and 0.75, but as a double the second is just below the twins' 0.4.
        Job[] jobs = [new(0.2, 1), new(0.4, 0.2), new(0.4, 0.2), new(0.7, 0.4), new(1.1, 0.1)];

        Near.Equal((0.1 * 1) + (0.3 * 0.4) + (0.35 * 0.1), LabelSearchPayoff(jobs));
    }

    [Fact]
    public void Twins_that_use_up_a_doubles_precision_do_not_hide_the_jobs_after_them()
    {
        // The twins can only fill the last 1e-9 of their duration. The long job then runs from 1 to 2.
        Job[] jobs = [new(2 - 2e-9, 1000), .. Enumerable.Repeat(new Job(1, 5), 35), new(3, 1)];

        Near.AtMost(((1 - 1e-9) * 1000) + 1, LabelSearchPayoff(jobs));
    }

    [Theory]
    [InlineData("uniform")]
    [InlineData("integer")]
    [InlineData("correlated")]
    public void Dropping_dominated_jobs_leaves_the_optimum(string family)
    {
        var instance = new Instance(Families.Draw(family, 1000, seed: 8));
        var searchOfAllJobs = new LabelSearch(instance.Sorted);

        Assert.True(searchOfAllJobs.Run(Unlimited));
        Assert.InRange(Dominance.Candidates(instance).Length, 1, 400);
        Near.Equal(searchOfAllJobs.BestPayoff, LabelSearchPayoff([.. instance.Jobs]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_partition_search_agrees_with_exhaustive_search(int processors)
    {
        foreach (var jobs in Families.Awkward(240, maxJobs: 7, seed: 9))
        {
            var best = new Incumbent(new Instance(jobs, processors));
            PartitionSearch.Run(best, Unlimited);

            Assert.Empty(Feasibility.Violations(best.Schedule));
            Near.Equal(Exhaustive.Optimum(jobs, processors), best.Payoff, Exhaustive.Describe(jobs));
        }
    }

    [Fact]
    public void The_improvement_search_averages_within_three_thousandths_of_the_optimum()
    {
        var shortfalls =
            from family in Families.All
            from seed in Enumerable.Range(0, 12)
            let instance = new Instance(Families.Draw(family, jobs: 9, seed), processors: 2 + (seed % 3))
            select 1 - (ImprovedPayoff(instance) / Policy.Exact.Solve(instance).Payoff);

        Assert.InRange(shortfalls.Average(), 0, 0.003);
    }

    private static double ImprovedPayoff(Instance instance)
    {
        var best = new Incumbent(instance);
        best.Offer(Policy.Standard.Solve(instance).Schedule, "standard");
        ImprovementSearch.Run(best, Unlimited);
        return best.Payoff;
    }

    private static double LabelSearchPayoff(Job[] jobs) =>
        ProvedPayoff(jobs, (candidates, best) => new LabelSearch(candidates).Advance(best, Unlimited));

    private static double TwoEndedPayoff(Job[] jobs) =>
        ProvedPayoff(jobs, (candidates, best) => new TwoEndedSearch(candidates).Advance(best, Unlimited));

    private static double ProvedPayoff(Job[] jobs, Action<Candidate[], Incumbent> search)
    {
        var best = new Incumbent(new Instance(jobs));
        search(Dominance.Candidates(best.Instance), best);
        Assert.True(best.IsProved);
        return best.Payoff;
    }
}
