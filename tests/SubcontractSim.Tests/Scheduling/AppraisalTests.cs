using System.Text.Json.Nodes;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.WhatIf;

namespace SubcontractSim.Tests.Scheduling;

public class AppraisalTests
{
    private static readonly Job[] ThreeOrders = [new(52), new(12), new(26)];

    private static readonly Dictionary<string, JsonNode> Markets = File.ReadLines(Repository.TestFile("markets.jsonl"))
        .Select(line => JsonNode.Parse(line)!)
        .ToDictionary(market => (string)market["name"]!);

    public static TheoryData<string> MarketNames => [.. Markets.Keys];

    public static TheoryData<string> OrdinaryFamilies => [.. Families.Ordinary];

    [Theory]
    [MemberData(nameof(MarketNames))]
    public void Figures_match_the_reference(string name)
    {
        var market = Markets[name];
        Job[] jobs = [.. market["jobs"]!.AsArray().Select(pair => new Job((double)pair![0]!, (double)pair[1]!))];

        var appraisal = AppraiserOf(jobs, (int)market["processors"]!).AppraiseAll();

        Near.Equal((double)market["next_processor"]!, Proved(appraisal.NextProcessor));
        for (var job = 0; job < jobs.Length; job++)
        {
            Near.Equal((double)market["worth"]![job]!, Proved(appraisal.Worths[job]), job);

            // The reference has entry weights to six decimals.
            Assert.Equal((double)market["entry_weight"]![job]!, Proved(appraisal.EntryWeights[job]), tolerance: 6e-7);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Figures_agree_with_exhaustive_search_despite_ties_zero_weights_and_extreme_scales(int processors)
    {
        foreach (var jobs in Families.Awkward(count: 200, maxJobs: 5, seed: processors))
        {
            var appraiser = AppraiserOf(jobs, processors);
            var appraisal = appraiser.AppraiseAll();
            var optimum = Exhaustive.Optimum(jobs, processors);
            var context = Exhaustive.Describe(jobs);
            Near.Equal(Exhaustive.Optimum(jobs, processors + 1), optimum + Known(appraisal.NextProcessor), context);
            for (var job = 0; job < jobs.Length; job++)
            {
                var without = Exhaustive.Optimum(Reweighted(jobs, job, 0), processors);
                var atEntry = Reweighted(jobs, job, Known(appraisal.EntryWeights[job]));
                Near.Equal(optimum, without + Known(appraisal.Worths[job]), context);
                Assert.InRange(Exhaustive.Optimum(atEntry, processors) - without, -1e-8 * optimum, 1e-8 * optimum);

                // The optimum's slope in the weight is the speedup, so the area under the steps is what the job adds.
                var steps = appraiser.AppraiseJob(job).Steps;
                var weight = (2 * steps[^1].FromWeight) + jobs.Max(other => other.Weight);
                var expected = Exhaustive.Optimum(Reweighted(jobs, job, weight), processors);
                Near.Equal(expected, without + AreaUnder(steps, weight), context);
                Near.Equal(jobs[job].Duration / 2, steps[^1].Speedup, context);
            }
        }
    }

    [Theory]
    [MemberData(nameof(OrdinaryFamilies))]
    public void A_job_is_out_just_below_its_entry_weight_and_in_just_above(string family)
    {
        AssertEntries(Families.Draw(family, jobs: 25, seed: 1), processors: 1);
        AssertEntries(Families.Draw(family, jobs: 6, seed: 2), processors: 2);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(OrdinaryFamilies))]
    public void Figures_of_a_large_book_agree_with_solving_it_again(string family)
    {
        var jobs = Families.Draw(family, jobs: 1200, seed: 3);
        var appraisal = AppraiserOf(jobs).AppraiseAll();
        var optimum = Solve(jobs).Payoff;
        for (var job = 0; job < jobs.Length; job += 37)
        {
            var without = Solve(Reweighted(jobs, job, 0)).Payoff;
            var entryWeight = Proved(appraisal.EntryWeights[job]);
            var worth = appraisal.Worths[job]!.Value;
            Assert.True(worth.IsProved || worth.Value <= 1e-9 * optimum);
            Near.Equal(optimum, without + worth.Value, job);
            Near.Equal(without, Solve(Reweighted(jobs, job, entryWeight)).Payoff, job);
            var above = Solve(Reweighted(jobs, job, (entryWeight * 1.001) + 1e-3));
            Assert.Contains(above.Schedule.Pieces, piece => piece.Job == job);
        }
    }

    [Theory]
    [InlineData("opposed")]
    [InlineData("hyperbolic")]
    public void A_window_has_the_optimum_of_the_whole_book(string family)
    {
        var jobs = Families.Draw(family, jobs: 500, seed: 4);
        var sorted = new Instance(jobs).Sorted;
        var ends = new SettledEnds(sorted, CancellationToken.None);
        var random = new Random(4);
        var windowSizes = new List<int>();
        foreach (var old in random.GetItems(sorted, 40))
        {
            var changed = old with { Weight = old.Weight * (0.5 + random.NextDouble()) };
            var instance = new Instance(Reweighted(jobs, old.JobIndex, changed.Weight));
            var window = ends.WindowAround(instance.Sorted, [old, changed]);
            var inside = Solve([.. window.Jobs.Select(job => new Job(job.Duration, job.Weight))]);
            var whole = window.Surround(inside.Schedule.Pieces.Select(piece => window.Jobs[piece.Job]));

            Near.Equal(Policy.Exact.Solve(instance).Payoff, new Lineup([whole], instance.Terms).Profit, old);
            windowSizes.Add(window.Jobs.Length);
        }

        Assert.InRange(windowSizes.Average(), 1, jobs.Length / 2);
    }

    [Fact]
    public void With_equal_weights_the_kth_longest_is_worth_its_payment_halved_k_minus_1_times()
    {
        Job[] jobs = [.. Enumerable.Range(0, 300).Select(rank => new Job(1000 - rank, weight: 3))];

        var worths = AppraiserOf(jobs).AppraiseAll().Worths;

        var pieces = Solve(jobs).Schedule.Pieces;
        Assert.Equal(jobs.Length, pieces.Count);
        Assert.All(pieces, piece => Near.Equal(Math.ScaleB(3 * piece.Speedup, -piece.Job), Proved(worths[piece.Job])));
    }

    [Fact]
    public void Twins_are_worth_the_same_although_they_pay_differently()
    {
        // The job of 10 alone has price 2. With one twin before it the price is 2.25, so the other adds 2 × 0.25.
        var worths = AppraiserOf([new(10, 4), new(4, 2.5), new(4, 2.5)]).AppraiseAll().Worths;

        Near.Equal(0.5, Proved(worths[1]));
        Near.Equal(0.5, Proved(worths[2]));
    }

    [Fact]
    public void Speedup_rises_in_steps_as_the_job_moves_forward()
    {
        // The job of 26 runs after that of 12 from weight 0.5. Putting it first, and refusing 12, earns 13w + 19.5,
        // against 10w + 24. So it does that from 1.5.
        var job = AppraiserOf(ThreeOrders).AppraiseJob(2);

        Assert.Equal([new SpeedupStep(0.5, 10), new SpeedupStep(1.5, 13)], job.Steps);
        Assert.Equal([new SpeedupChange(Job: 0, Without: 23, With: 18)], job.Changes);
    }

    [Fact]
    public void A_refused_job_names_who_would_lose_speedup()
    {
        // The jobs of 2 and 10 run, with price 2.25/2 + 4/4. The job of 1 goes first, and delays them by 0.5 and 0.25.
        var job = AppraiserOf([new(10, 4), new(2, 2.25), new(1, 1)]).AppraiseJob(2);

        Assert.Equal(new Valuation(2.125, IsProved: true), job.EntryWeight);
        Assert.Equal([new SpeedupChange(1, Without: 1, With: 0.75), new SpeedupChange(0, 4.5, 4.375)], job.Changes);
    }

    [Fact]
    public void A_served_job_names_who_would_take_its_place()
    {
        // The job of 10 ends at 5, after the job of 4 has finished, which is too light to go before it.
        var change = Assert.Single(AppraiserOf([new(10, 4), new(4, 1)]).AppraiseJob(0).Changes);

        Assert.Equal(new SpeedupChange(Job: 1, Without: 2, With: 0), change);
        Assert.Equal(0, change.With);
    }

    [Fact]
    public void Figures_are_estimates_when_the_optimum_is_not_proved()
    {
        var jobs = Families.Draw("uniform", jobs: 30, seed: 1);

        var appraisal = AppraiserOf(jobs, processors: 2).AppraiseAll();

        Assert.All(appraisal.Worths.Concat(appraisal.EntryWeights), figure => Assert.False(figure!.Value.IsProved));
        Assert.False(appraisal.NextProcessor!.Value.IsProved);
    }

    [Fact]
    public void The_greatest_number_of_processors_has_a_next_one() =>
        Assert.Equal(0, Proved(AppraiserOf(ThreeOrders, Instance.MaxProcessors).NextProcessor()));

    [Fact]
    public void Cancelling_keeps_the_figures_found_so_far()
    {
        var appraiser = AppraiserOf(Families.Draw("opposed", jobs: 300, seed: 1));
        var complete = appraiser.AppraiseAll();
        using var cancellation = new CancellationTokenSource();

        var partial = appraiser.AppraiseAll(new CancelAtFirstReport(cancellation), cancellation.Token);

        Assert.True(complete.IsComplete);
        Assert.False(partial.IsComplete);
        var found = partial.EntryWeights.Index().Where(entry => entry.Item is not null).ToList();
        Assert.NotEmpty(found);
        Assert.All(found, entry => Assert.Equal(complete.EntryWeights[entry.Index], entry.Item));
    }

    private static void AssertEntries(Job[] jobs, int processors)
    {
        var entryWeights = AppraiserOf(jobs, processors).AppraiseAll().EntryWeights;
        for (var job = 0; job < jobs.Length; job++)
        {
            var entryWeight = Proved(entryWeights[job]);
            var margin = 1e-4 * Math.Max(entryWeight, jobs[job].Weight);
            Assert.True(IsServedAt(entryWeight + margin), $"Job {job} is out above {entryWeight}.");
            if (entryWeight > margin)
            {
                Assert.False(IsServedAt(entryWeight - margin), $"Job {job} is in below {entryWeight}.");
            }

            bool IsServedAt(double weight) =>
                Solve(Reweighted(jobs, job, weight), processors)
                    .Schedule.Pieces.Any(piece => piece.Job == job && jobs[job].IsServedBy(piece.Speedup));
        }
    }

    private static double AreaUnder(IReadOnlyList<SpeedupStep> steps, double upTo)
    {
        var ends = steps.Skip(1).Select(step => step.FromWeight).Append(upTo);
        return steps.Zip(ends, (step, end) => step.Speedup * (end - step.FromWeight)).Sum();
    }

    private static double Known(Valuation? figure) => Assert.NotNull(figure).Value;

    private static double Proved(Valuation? figure)
    {
        Assert.True(figure?.IsProved);
        return figure!.Value.Value;
    }

    private static Job[] Reweighted(Job[] jobs, int job, double weight) =>
        [.. jobs[..job], new Job(jobs[job].Duration, weight), .. jobs[(job + 1)..]];

    private static Solution Solve(Job[] jobs, int processors = 1) => Policy.Exact.Solve(new Instance(jobs, processors));

    private static Appraiser AppraiserOf(Job[] jobs, int processors = 1)
    {
        var solution = Solve(jobs, processors);
        return new Appraiser(solution.Schedule, solution.Status == Status.Optimal);
    }

    private sealed class CancelAtFirstReport(CancellationTokenSource cancellation) : IProgress<double>
    {
        public void Report(double value) => cancellation.Cancel();
    }
}
