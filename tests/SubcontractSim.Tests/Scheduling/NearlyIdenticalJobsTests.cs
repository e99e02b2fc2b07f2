using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>The floor and exchange rules of the label search, on the instances where they prune most.</summary>
public class NearlyIdenticalJobsTests
{
    private const long AmpleWork = 400_000_000;

    [Fact]
    public void The_label_search_agrees_with_exhaustive_search()
    {
        var random = new Random(19);
        for (var i = 0; i < 600; i++)
        {
            var jobs = Draw(random, count: random.Next(3, 9));
            var search = new LabelSearch(new Instance(jobs).Sorted);

            Assert.True(search.Run(Allowance(AmpleWork)));
            Near.Equal(Exhaustive.Optimum(jobs), search.BestPayoff, Exhaustive.Describe(jobs));
        }
    }

    [Fact]
    public void The_rules_leave_the_optimum_of_larger_instances()
    {
        var random = new Random(20);
        for (var i = 0; i < 200; i++)
        {
            var jobs = Draw(random, count: random.Next(10, 50));
            var sorted = new Instance(jobs).Sorted;
            var withRules = new LabelSearch(sorted);
            var withoutRules = new LabelSearch(sorted) { UsesFloorsAndExchanges = false };

            Assert.True(withRules.Run(Allowance(AmpleWork)));
            Assert.True(withoutRules.Run(Allowance(AmpleWork)));
            Assert.InRange(withRules.BestPayoff / withoutRules.BestPayoff, 1 - 1e-11, 1 + 1e-11);
        }
    }

    [Fact]
    public void The_rules_prove_most_narrow_instances_with_work_that_is_too_little_without_them()
    {
        Assert.InRange(NarrowInstancesProved(usesRules: true), 16, 20);
        Assert.InRange(NarrowInstancesProved(usesRules: false), 0, 8);
    }

    [Fact]
    public void A_floor_counts_only_the_longer_jobs_that_are_lighter()
    {
        var sorted = new Instance([new(1, 7), new(2, 10), new(3, 8), new(4, 12), new(5, 6), new(6, 1)]).Sorted;
        var floors = new PriceFloors(sorted, new RemainingJobs(sorted));

        // After (2, 10), the weights 8, 6 and 1 remain. The cheapest order runs 6 and then 8.
        Near.Equal((6 / 2.0) + (8 / 4.0), floors.After(1));
        Assert.Equal(0, floors.After(5));
    }

    private static int NarrowInstancesProved(bool usesRules)
    {
        var searches =
            from seed in Enumerable.Range(0, 20)
            let instance = new Instance(Families.Draw("narrow", jobs: 100, seed))
            select new LabelSearch(Dominance.Candidates(instance)) { UsesFloorsAndExchanges = usesRules };

        return searches.Count(search => search.Run(Allowance(150_000)));
    }

    private static Effort Allowance(long work) => new(new SearchOptions { WorkLimit = work }, default);

    /// <summary>Jobs within a random spread, at a random scale. The coarse grid gives ties and twins.</summary>
    private static Job[] Draw(Random random, int count)
    {
        var durationSpread = Math.Pow(10, -random.Next(4));
        var weightSpread = Math.Pow(10, -random.Next(4));
        var grid = random.Next(2) == 0 ? 5 : 1_000_000;
        var jobs = new Job[count];
        for (var i = 0; i < count; i++)
        {
            var duration = 1 + (durationSpread * random.Next(grid) / grid);
            var weight = 1 + (weightSpread * random.Next(grid) / grid);
            jobs[i] = new Job(duration, weight);
        }

        return Families.Scale(jobs, Math.Pow(10, random.Next(-8, 12)), Math.Pow(10, random.Next(-8, 12)));
    }
}
