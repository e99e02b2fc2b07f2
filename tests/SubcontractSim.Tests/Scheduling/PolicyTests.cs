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
        var policy = Policy.All.Single(policy => policy.Name == name);
        foreach (var (i, jobs) in Families.Awkward(600, 10, seed: 1).Concat(Families.Awkward(60, 80, seed: 2)).Index())
        {
            var solution = policy.Solve(new Instance(jobs, 1 + (i % 5 % 3)));

            Assert.Empty(Feasibility.Violations(solution.Schedule));
            Assert.InRange(solution.Payoff, 0, Bounds.Level(solution.Schedule.Instance) * (1 + 1e-12));
        }
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void With_nothing_to_earn_the_payoff_is_zero_and_optimal(string name)
    {
        var policy = Policy.All.Single(policy => policy.Name == name);
        foreach (var instance in (Instance[])[new([]), new([new(3, 0), new(5, 0)], 2)])
        {
            var solution = policy.Solve(instance);
            Assert.Equal(
                (0, 0, 0, Status.Optimal),
                (solution.Payoff, solution.UpperBound, solution.Gap, solution.Status)
            );
        }
    }

    [Fact]
    public void Three_orders_run_shortest_first_and_earn_34()
    {
        var solution = Policy.Standard.Solve(new Instance(ThreeOrders));

        Assert.Equal([new(1, 1, 0, 6), new(2, 1, 6, 16), new Piece(0, 1, 16, 34)], solution.Schedule.Pieces);
        Assert.Equal((34, "shortest-first", Status.Optimal), (solution.Payoff, solution.Method, solution.Status));
    }

    [Fact]
    public void First_come_gives_each_arrival_the_processor_that_is_free_first()
    {
        var pieces = Policy.FirstCome.Solve(new Instance(ThreeOrders, 2)).Schedule.Pieces;

        Assert.Equal([new(0, 1, 0, 26), new(1, 2, 0, 6), new Piece(2, 2, 6, 16)], pieces);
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
        foreach (var drawn in Families.Awkward(200, 6, seed: 3))
        {
            var weights = drawn
                .Select(job => job.Duration)
                .Distinct()
                .Order()
                .Zip(drawn.Select(job => job.Weight).OrderDescending())
                .ToDictionary();
            Job[] jobs = [.. drawn.Select(job => new Job(job.Duration, weights[job.Duration]))];

            var solution = Policy.Standard.Solve(new Instance(jobs, processors));

            Near.Equal(Exhaustive.Optimum(jobs, processors), solution.Payoff, Exhaustive.Show(jobs));
            Assert.Equal(Status.Optimal, solution.Status);
        }
    }

    [Fact]
    public void The_key_sequence_earns_at_least_half_the_envelope()
    {
        foreach (var (i, jobs) in Families.Awkward(1000, 40, seed: 4).Index())
        {
            var instance = new Instance(jobs, 1 + (i % 5));
            Near.AtMost(
                Bounds.Envelope(instance) / 2,
                Policy.KeySequence.Solve(instance).Payoff,
                Exhaustive.Show(jobs)
            );
        }
    }

    [Fact]
    public void The_optimum_is_at_most_the_level_bound_which_is_at_most_the_envelope()
    {
        foreach (var (i, jobs) in Families.Awkward(1000, 6, seed: 5).Index())
        {
            var instance = new Instance(jobs, 1 + (i % 5 % 3));
            Near.AtMost(Exhaustive.Optimum(jobs, instance.Processors), Bounds.Level(instance), Exhaustive.Show(jobs));
            Near.AtMost(Bounds.Level(instance), Bounds.Envelope(instance), Exhaustive.Show(jobs));
        }
    }

    [Fact]
    public void The_envelope_on_two_processors_is_the_area_under_the_two_greatest_weights()
    {
        // From 0 to 2 the two greatest weights are 5 and 3, from 2 to 4 they are 3 and 1, and from 4 to 10 only 1.
        Assert.Equal((2 * 8) + (2 * 4) + (6 * 1), Bounds.Envelope(new Instance([new(2, 5), new(4, 3), new(10, 1)], 2)));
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
        Assert.Contains("index 1", Assert.Throws<ArgumentException>(() => new Instance([new(1), default])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new Instance(ThreeOrders, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Instance(ThreeOrders, 1001));
    }
}
