using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

public class FeasibilityTests
{
    private static readonly Instance TwoJobs = new([new Job(duration: 10), new Job(duration: 20)], processors: 2);

    [Fact]
    public void A_schedule_need_not_be_synchronized() =>
        AssertFeasible(
            new Piece(Job: 0, Processor: 1, Start: 1, End: 2),
            new Piece(Job: 1, Processor: 1, Start: 3, End: 4)
        );

    [Fact]
    public void Pieces_on_different_processors_may_overlap() =>
        AssertFeasible(
            new Piece(Job: 0, Processor: 1, Start: 0, End: 5),
            new Piece(Job: 1, Processor: 2, Start: 0, End: 10)
        );

    [Fact]
    public void Pieces_on_one_processor_may_not_overlap() =>
        AssertOneViolation(
            "overlap",
            new Piece(Job: 0, Processor: 1, Start: 0, End: 5),
            new Piece(Job: 1, Processor: 1, Start: 4, End: 10)
        );

    [Fact]
    public void A_piece_may_not_outlast_its_private_processor() =>
        AssertOneViolation("stops at 4", new Piece(Job: 0, Processor: 1, Start: 0, End: 6));

    [Fact]
    public void A_job_may_not_have_two_pieces() =>
        AssertOneViolation(
            "2 pieces",
            new Piece(Job: 1, Processor: 1, Start: 0, End: 1),
            new Piece(Job: 1, Processor: 2, Start: 0, End: 1)
        );

    [Fact]
    public void A_piece_needs_a_processor_that_exists() =>
        AssertOneViolation("processor 3", new Piece(Job: 0, Processor: 3, Start: 0, End: 1));

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(2, 1)]
    [InlineData(0, double.NaN)]
    public void A_piece_runs_forward_from_time_zero(double start, double end) =>
        AssertOneViolation("no span", new Piece(Job: 0, Processor: 1, start, end));

    private static void AssertFeasible(params Piece[] pieces) => Assert.Empty(Violations(pieces));

    private static void AssertOneViolation(string expectedText, params Piece[] pieces)
    {
        var violation = Assert.Single(Violations(pieces));
        Assert.Contains(expectedText, violation);
    }

    private static IReadOnlyList<string> Violations(Piece[] pieces) =>
        Feasibility.Violations(new Schedule(TwoJobs, pieces));
}
