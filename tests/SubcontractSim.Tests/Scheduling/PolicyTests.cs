using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

public class PolicyTests
{
    private static readonly Job[] ThreeOrders = [new(52), new(12), new(26)];

    public static TheoryData<string> Policies => [.. Policy.All.Select(policy => policy.Name)];

    [Theory]
    [MemberData(nameof(Policies))]
    public void Every_schedule_is_feasible_and_within_its_bound(string name)
    {
        var policy = PolicyNamed(name);
        var small = Families.Awkward(600, maxJobs: 10, seed: 1);
        var large = Families.Awkward(60, maxJobs: 80, seed: 2);
        foreach (var (i, jobs) in small.Concat(large).Index())
        {
            var solution = policy.Solve(new Instance(jobs, OneToThreeProcessors(i)));

            Assert.Empty(Feasibility.Violations(solution.Schedule));
            Assert.InRange(solution.Payoff, 0, Bounds.Level(solution.Schedule.Instance) * (1 + 1e-12));
        }
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void With_nothing_to_earn_the_payoff_is_zero_and_optimal(string name)
    {
        var policy = PolicyNamed(name);
        var noJobs = new Instance([]);
        var zeroWeights = new Instance([new(3, 0), new(5, 0)], processors: 2);
        foreach (var instance in new[] { noJobs, zeroWeights })
        {
            var solution = policy.Solve(instance);

            Assert.Equal(0, solution.Payoff);
            Assert.Equal(0, solution.UpperBound);
            Assert.Equal(0, solution.Gap);
            Assert.Equal(Status.Optimal, solution.Status);
        }
    }

    [Fact]
    public void Three_orders_run_shortest_first_and_earn_34()
    {
        var solution = Policy.Standard.Solve(new Instance(ThreeOrders));

        Piece[] expected =
        [
            new(Job: 1, Processor: 1, Start: 0, End: 6),
            new(Job: 2, Processor: 1, Start: 6, End: 16),
            new(Job: 0, Processor: 1, Start: 16, End: 34),
        ];
        Assert.Equal(expected, solution.Schedule.Pieces);
        Assert.Equal(34, solution.Payoff);
        Assert.Equal("shortest-first", solution.Method);
        Assert.Equal(Status.Optimal, solution.Status);
    }

    [Fact]
    public void First_come_gives_each_arrival_the_processor_that_is_free_first()
    {
        var pieces = Policy.FirstCome.Solve(new Instance(ThreeOrders, processors: 2)).Schedule.Pieces;

        Piece[] expected =
        [
            new(Job: 0, Processor: 1, Start: 0, End: 26),
            new(Job: 1, Processor: 2, Start: 0, End: 6),
            new(Job: 2, Processor: 2, Start: 6, End: 16),
        ];
        Assert.Equal(expected, pieces);
    }

    [Fact]
    public void Identical_jobs_are_served_in_arrival_order()
    {
        var twins = new Instance([new(8), new(8), new(8)]);

        Assert.Equal([0, 1, 2], Policy.ShortestFirst.Solve(twins).Schedule.Pieces.Select(piece => piece.Job));
        Assert.Equal([0], Policy.KeySequence.Solve(twins).Schedule.Pieces.Select(piece => piece.Job));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Standard_is_optimal_on_antithetical_instances(int processors)
    {
        foreach (var drawn in Families.Awkward(200, maxJobs: 6, seed: 3))
        {
            var jobs = MakeAntithetical(drawn);

            var solution = Policy.Standard.Solve(new Instance(jobs, processors));

            Near.Equal(Exhaustive.Optimum(jobs, processors), solution.Payoff, Exhaustive.Describe(jobs));
            Assert.Equal(Status.Optimal, solution.Status);
        }
    }

    [Fact]
    public void The_key_sequence_earns_at_least_half_the_envelope()
    {
        foreach (var (i, jobs) in Families.Awkward(1000, maxJobs: 40, seed: 4).Index())
        {
            var instance = new Instance(jobs, processors: 1 + (i % 5));
            var payoff = Policy.KeySequence.Solve(instance).Payoff;

            Near.AtMost(Bounds.Envelope(instance) / 2, payoff, Exhaustive.Describe(jobs));
        }
    }

    [Fact]
    public void The_optimum_is_at_most_the_level_bound_which_is_at_most_the_envelope()
    {
        foreach (var (i, jobs) in Families.Awkward(1000, maxJobs: 6, seed: 5).Index())
        {
            var instance = new Instance(jobs, OneToThreeProcessors(i));
            var optimum = Exhaustive.Optimum(jobs, instance.Processors);
            var levelBound = Bounds.Level(instance);

            Near.AtMost(optimum, levelBound, Exhaustive.Describe(jobs));
            Near.AtMost(levelBound, Bounds.Envelope(instance), Exhaustive.Describe(jobs));
        }
    }

    [Fact]
    public void The_envelope_on_two_processors_is_the_area_under_the_two_greatest_weights()
    {
        var instance = new Instance([new(2, 5), new(4, 3), new(10, 1)], processors: 2);

        // From 0 to 2 the two greatest weights are 5 and 3, from 2 to 4 they are 3 and 1, and from 4 to 10 only 1.
        Assert.Equal((2 * 8) + (2 * 4) + (6 * 1), Bounds.Envelope(instance));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-1, 1)]
    [InlineData(double.NaN, 1)]
    [InlineData(double.PositiveInfinity, 1)]
    [InlineData(1, -1)]
    [InlineData(1, double.NaN)]
    public void A_job_refuses_values_outside_the_model(double duration, double weight) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Job(duration, weight));

    [Fact]
    public void An_instance_refuses_a_default_job_and_processors_out_of_range()
    {
        var error = Assert.Throws<ArgumentException>(() => new Instance([new(1), default]));
        Assert.Contains("index 1", error.Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new Instance(ThreeOrders, processors: 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Instance(ThreeOrders, processors: 1001));
    }

    private static Policy PolicyNamed(string name) => Policy.All.Single(policy => policy.Name == name);

    private static int OneToThreeProcessors(int instanceIndex)
    {
        int[] cycle = [1, 2, 3, 1, 2];
        return cycle[instanceIndex % cycle.Length];
    }

    /// <summary>Deals the weights out again, the heaviest to the shortest, and one weight to each duration.</summary>
    private static Job[] MakeAntithetical(Job[] jobs)
    {
        var risingDurations = jobs.Select(job => job.Duration).Distinct().Order();
        var fallingWeights = jobs.Select(job => job.Weight).OrderDescending();
        var weightByDuration = risingDurations.Zip(fallingWeights).ToDictionary();
        return [.. jobs.Select(job => new Job(job.Duration, weightByDuration[job.Duration]))];
    }
}
