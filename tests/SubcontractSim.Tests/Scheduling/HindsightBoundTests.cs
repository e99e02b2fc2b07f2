using System.Text.Json.Nodes;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;

namespace SubcontractSim.Tests.Scheduling;

public class HindsightBoundTests
{
    private static readonly ProcessorTerms[] SomeTerms =
    [
        new(),
        new() { Speed = 3 },
        new() { Speed = 0.3, TimeCost = 2 },
        new()
        {
            Setup = 4,
            PieceCost = 50,
            TimeCost = 1,
        },
    ];

    [Fact]
    public void The_tight_bound_is_just_above_the_optimum_of_linear_programs()
    {
        var cases = File.ReadLines(Repository.TestFile("arrivals.jsonl"))
            .Select(line => JsonNode.Parse(line)!)
            .Where(reference => reference["hindsight"] is not null)
            .ToList();

        Assert.NotEmpty(cases);
        foreach (var reference in cases)
        {
            var jobs = reference["orders"]!
                .AsArray()
                .Select(order => Timed((double)order![0]!, (double)order[1]!, (double)order[2]!));
            var optimum = (double)reference["hindsight"]!;

            var bound = Tight([.. jobs], (int)reference["processors"]!, new());

            Near.AtMost(optimum, bound);
            Near.AtMost(bound, 1.003 * optimum);
        }
    }

    [Fact]
    public void Three_orders_by_hand()
    {
        TimedJob[] jobs = [Timed(0, 40, 1), Timed(4, 12, 3), Timed(10, 10, 2)];

        // Alone they earn 20, 18 and 10. The best schedule earns 42.5.
        Near.Equal(48, HindsightBound.Quick(jobs, 1, new()));
        Near.Equal(42.5, Tight(jobs, 1, new()));
        Near.Equal(48, Tight(jobs, 3, new()));
        Assert.Equal(0, Tight([], 1, new()));
        Assert.Equal(0, Tight(jobs, 1, new() { TimeCost = 3 }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Under_heavy_load_the_quick_bound_is_the_area_under_the_greatest_weights(int processors)
    {
        var random = new Random(processors);
        TimedJob[] jobs =
        [
            .. Enumerable.Range(0, 600).Select(i => Timed(i / 3, random.Next(2, 30), random.Next(1, 50))),
        ];
        var area = 0.0;
        for (var time = 0; time < 230; time++)
        {
            var alive = jobs.Where(job => job.Arrival <= time && time < job.Arrival + job.Job.Duration);
            area += alive.Select(job => job.Job.Weight).OrderDescending().Take(processors).Sum();
        }

        Near.Equal(2 * area, HindsightBound.Quick(jobs, processors, new() { Speed = 2 }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Orders_that_arrive_together_never_beat_it(int processors)
    {
        foreach (var (i, jobs) in Families.Awkward(count: 200, maxJobs: 7, seed: processors).Index())
        {
            var terms = SomeTerms[i % SomeTerms.Length];
            TimedJob[] timed = [.. jobs.Select(job => new TimedJob(1.7e9, job))];

            var bound = Tight(timed, processors, terms);

            Near.AtMost(Policy.Exact.Solve(new Instance(jobs, processors, terms)).Profit, bound, i);
            Assert.True(bound <= HindsightBound.Quick(timed, processors, terms));
        }
    }

    [Fact]
    public void It_holds_when_cells_are_merged()
    {
        var jobs = Families.Draw("opposed", jobs: 150, seed: 1);
        TimedJob[] timed = [.. jobs.Select(job => new TimedJob(0, job))];

        var bound = Tight(timed, 1, new());

        Near.AtMost(Policy.Exact.Solve(new Instance(jobs)).Profit, bound);
        Assert.True(bound < HindsightBound.Quick(timed, 1, new()));
    }

    [Fact]
    public void Unix_seconds_change_nothing()
    {
        var jobs = Families.Scale(Families.Draw("uniform", jobs: 50, seed: 1), durationScale: 1e-4, weightScale: 1);
        TimedJob[] From(double origin) => [.. jobs.Select((job, i) => new TimedJob(origin + (i / 1024.0), job))];

        Assert.Equal(Tight(From(0), 1, new()), Tight(From(1.7e9), 1, new()));
    }

    [Fact]
    public void A_short_order_late_in_a_long_one_keeps_its_gain()
    {
        TimedJob[] jobs = [Timed(0, 1e10, 1e-20), Timed(1e9, 1e-8, 2e8)];

        Near.AtMost(1, Tight(jobs, 1, new()));
    }

    [Fact]
    public void A_cancelled_search_gives_the_quick_bound()
    {
        TimedJob[] jobs = [Timed(0, 40, 1), Timed(4, 12, 3)];

        Near.Equal(38, HindsightBound.Tight(jobs, 1, new(), new CancellationToken(canceled: true)));
    }

    private static TimedJob Timed(double arrival, double duration, double weight) =>
        new(arrival, new Job(duration, weight));

    private static double Tight(TimedJob[] jobs, int processors, ProcessorTerms terms) =>
        HindsightBound.Tight(jobs, processors, terms, CancellationToken.None);
}
