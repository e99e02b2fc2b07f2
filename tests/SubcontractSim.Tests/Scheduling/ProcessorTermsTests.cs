using System.Text.Json.Nodes;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Subsets;
using SubcontractSim.Scheduling.Search.Tolling;
using SubcontractSim.Scheduling.WhatIf;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>The solver under a speed, a set-up and costs.</summary>
public class ProcessorTermsTests
{
    private static readonly Job[] ThreeJobs = [new(52), new(12), new(26)];

    private static Effort FullEffort => new(new SearchOptions(), default);

    [Theory]
    [InlineData(3, 0, 0, 0, 1, 58.6875)]
    [InlineData(1, 4, 0, 0, 1, 27.5)]
    [InlineData(1, 0, 2, 0, 1, 28.5)]
    [InlineData(1, 0, 0, 0.25, 1, 25.5)]
    [InlineData(1, 2, 2, 0.25, 1, 17.5)]
    [InlineData(1, 2, 2, 0.25, 2, 22.75)]
    [InlineData(1, 2, 2, 0.25, 3, 24)]
    [InlineData(1, 52, 0, 0, 1, 0)]
    [InlineData(1, 0, 26, 0, 2, 0)]
    [InlineData(1, 0, 0, 1, 1, 0)]
    public void Three_jobs_earn_what_was_worked_out_by_hand(
        double speed,
        double setup,
        double piece,
        double time,
        int processors,
        double profit
    )
    {
        var terms = new ProcessorTerms
        {
            Speed = speed,
            Setup = setup,
            PieceCost = piece,
            TimeCost = time,
        };

        var solution = Policy.Exact.Solve(new Instance(ThreeJobs, processors, terms));

        Near.Equal(profit, solution.Profit);
        Assert.Equal(Status.Optimal, solution.Status);
    }

    [Fact]
    public void Exact_matches_the_reference_cases()
    {
        foreach (var line in File.ReadLines(Repository.TestFile("costs.jsonl")))
        {
            var reference = JsonNode.Parse(line)!;
            var jobs = reference["jobs"]!.AsArray().Select(pair => new Job((double)pair![0]!, (double)pair[1]!));
            var terms = new ProcessorTerms
            {
                Speed = (double)reference["speed"]!,
                Setup = (double)reference["setup"]!,
                PieceCost = (double)reference["costs"]!["piece"]!,
                TimeCost = (double)reference["costs"]!["time"]!,
            };

            var solution = Policy.Exact.Solve(new Instance(jobs, (int)reference["processors"]!, terms));

            Near.Equal((double)reference["best_profit"]!, solution.Profit, line);
            Assert.Equal(Status.Optimal, solution.Status);
        }
    }

    [Theory]
    [InlineData(1, 3000)]
    [InlineData(2, 1500)]
    [InlineData(3, 700)]
    public void Exact_is_exhaustive_and_every_policy_is_feasible_and_bounded(int processors, int count)
    {
        foreach (var instance in Markets(count, maxJobs: 6, processors))
        {
            var optimum = Optimum(instance);
            var exact = Policy.Exact.Solve(instance);

            AssertAtMost(optimum, exact.Profit, instance);
            Assert.Equal(Status.Optimal, exact.Status);
            AssertAtMost(Bounds.Level(instance), Bounds.Envelope(instance), instance);
            foreach (var solution in Policy.All.Select(policy => policy.Solve(instance)))
            {
                Assert.Empty(Feasibility.Violations(solution.Schedule));
                AssertAtMost(solution.Profit, optimum, instance);
                AssertAtMost(optimum, solution.UpperBound, instance);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_toll_bound_is_never_below_the_optimum(int processors)
    {
        foreach (var instance in Markets(count: 500, maxJobs: 6, processors))
        {
            var best = StartedByFirstCome(instance);

            TollBound.Run(best, FullEffort);

            AssertAtMost(Optimum(instance), best.UpperBound, instance);
        }
    }

    [Theory]
    [InlineData(false, 2000)]
    [InlineData(true, 400)]
    public void The_depth_first_search_agrees_with_the_subset_program_from_a_poor_start(bool usesTolls, int count)
    {
        foreach (var instance in Markets(count, maxJobs: 10, processors: 1))
        {
            var optimum = OptimumBySubsets(instance);
            var best = StartedByFirstCome(instance);

            DepthFirstSearch.Run(best, usesTolls ? TollBound.Run(best, FullEffort) : null, FullEffort);

            Assert.True(best.IsProved);
            AssertAtMost(optimum, best.Payoff, instance);
            AssertAtMost(best.Payoff, optimum, instance);
        }
    }

    [Fact]
    public void Known_tolls_give_the_optimum_after_a_newcomer_replaces_a_job()
    {
        var solvedMarkets = 0;
        foreach (var instance in Markets(count: 400, maxJobs: 10, processors: 1))
        {
            if (KnownTolls.Find(Policy.Exact.Solve(instance).Schedule, FullEffort) is not { } known)
            {
                continue;
            }

            var first = instance.Jobs[0];
            var newcomer = new Job(first.Duration / 2, first.Weight * 3);
            var changed = new Instance([.. instance.Jobs.Skip(1), newcomer], processors: 1, instance.Terms);
            int[] originalIndexes = [.. Enumerable.Range(1, instance.Jobs.Count - 1), WhatIfSolver.Newcomer];
            var optimum = OptimumBySubsets(changed);

            var schedule = known.Solve(changed, originalIndexes, FullEffort);

            Assert.NotNull(schedule);
            AssertAtMost(optimum, schedule.Profit, changed);
            AssertAtMost(schedule.Profit, optimum, changed);
            solvedMarkets++;
        }

        Assert.InRange(solvedMarkets, 100, 400);
    }

    [Fact]
    public void The_depth_first_search_agrees_with_the_label_search_under_ideal_terms()
    {
        foreach (var family in Families.Ordinary)
        {
            var instance = new Instance(Families.Draw(family, jobs: 20, seed: 3));
            var best = StartedByFirstCome(instance);

            DepthFirstSearch.Run(best, TollBound.Run(best, FullEffort), FullEffort);

            Near.Equal(Policy.Exact.Solve(instance).Payoff, best.Payoff, family);
        }
    }

    [Fact]
    public void A_search_without_work_or_time_claims_no_proof()
    {
        var instance = new Instance(Families.Draw("uniform", jobs: 100, seed: 1), 1, new ProcessorTerms { Setup = 1 });
        var optimum = Policy.Exact.Solve(instance);
        Solution[] stopped =
        [
            Policy.Exact.Solve(instance, new SearchOptions { WorkLimit = 1 }),
            Policy.Exact.Solve(instance, cancellation: new CancellationToken(canceled: true)),
        ];

        Assert.Equal(Status.Optimal, optimum.Status);
        Assert.All(stopped, solution => Assert.Equal(Status.Limit, solution.Status));
        Assert.All(stopped, solution => Assert.InRange(optimum.Profit, solution.Profit, solution.UpperBound));
    }

    [Theory]
    [InlineData(1, 8, 2, "set-up lasts until 2")]
    [InlineData(2, 7, 2, "set-up lasts until 8")]
    [InlineData(2, 8, 1, "speed 1")]
    public void A_piece_must_keep_to_the_terms(double firstStart, double secondStart, double speed, string expected)
    {
        var instance = new Instance(ThreeJobs, 1, new ProcessorTerms { Speed = 2, Setup = 2 });
        var first = new Piece(Job: 2, Processor: 1, firstStart, End: 6) { Speed = 2 };
        var second = new Piece(Job: 0, Processor: 1, secondStart, End: 12) { Speed = speed };

        var violations = Feasibility.Violations(new Schedule(instance, [first, second]));

        Assert.Contains(expected, Assert.Single(violations));
    }

    private static double OptimumBySubsets(Instance instance)
    {
        var jobs = Array.FindAll(instance.Sorted, instance.Model.CanPay);
        return new SubsetProgram(jobs, instance.Model).Solve(FullEffort)![^1].Payoff;
    }

    private static Incumbent StartedByFirstCome(Instance instance)
    {
        var best = new Incumbent(instance);
        best.Offer(Policy.FirstCome.Solve(instance).Schedule, Policy.FirstCome.Name);
        return best;
    }

    private static double Optimum(Instance instance) =>
        Exhaustive.Optimum([.. instance.Jobs], instance.Processors, instance.Terms);

    /// <summary>Terms are scaled to one of the jobs, so that they tie with it or cancel its whole payment.</summary>
    private static IEnumerable<Instance> Markets(int count, int maxJobs, int processors)
    {
        double[] speeds = [0.01, 0.5, 1, 1, 2, 3, 10, 100];
        double[] shares = [0, 0, 0, 0, 1e-13, 1e-4, 0.01, 0.0625, 0.125, 0.25, 0.5, 1];
        var random = new Random(processors);
        double Any(double[] values) => values[random.Next(values.Length)];

        foreach (var jobs in Families.Awkward(count, maxJobs, seed: 28))
        {
            var job = jobs[random.Next(jobs.Length)];
            var speed = Any(speeds);
            var terms = new ProcessorTerms
            {
                Speed = speed,
                Setup = Any(shares) * job.Duration,
                PieceCost = Any(shares) * job.Duration * job.Weight * speed / (1 + speed),
                TimeCost = Any(shares) * job.Weight * speed,
            };
            yield return new Instance(jobs, processors, terms);
        }
    }

    /// <summary>To a relative 1e-9, or to the rounding of the payments where costs cancel them.</summary>
    private static void AssertAtMost(double value, double limit, Instance instance)
    {
        var startable = instance.Jobs.Where(job => job.Duration > instance.Terms.Setup);
        var rounding = 1e-15 * instance.Terms.Speed * startable.Sum(job => job.Duration * job.Weight);
        if (!(value <= (limit * (1 + 1e-9)) + rounding))
        {
            Assert.Fail($"{value:R} > {limit:R} for {instance.Terms} and {Exhaustive.Describe([.. instance.Jobs])}");
        }
    }
}
