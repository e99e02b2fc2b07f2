using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

public class FeasibilityTests
{
    [Fact]
    public void A_schedule_need_not_be_synchronized() => Assert.Empty(Check(new(0, 1, 1, 2), new(1, 1, 3, 4)));

    [Fact]
    public void Pieces_on_different_processors_may_overlap() => Assert.Empty(Check(new(0, 1, 0, 5), new(1, 2, 0, 10)));

    [Fact]
    public void Pieces_on_one_processor_may_not_overlap() => Breaks("overlap", new(0, 1, 0, 5), new(1, 1, 4, 10));

    [Fact]
    public void A_piece_may_not_outlast_its_private_processor() => Breaks("stops at 4", new Piece(0, 1, 0, 6));

    [Fact]
    public void A_job_may_not_have_two_pieces() => Breaks("2 pieces", new(1, 1, 0, 1), new(1, 2, 0, 1));

    [Fact]
    public void A_piece_needs_a_processor_that_exists() => Breaks("processor 3", new Piece(0, 3, 0, 1));

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(2, 1)]
    [InlineData(0, double.NaN)]
    public void A_piece_runs_forward_from_time_zero(double start, double end) =>
        Breaks("no span", new Piece(0, 1, start, end));

    private static void Breaks(string rule, params Piece[] pieces) =>
        Assert.Contains(rule, Assert.Single(Check(pieces)));

    private static IReadOnlyList<string> Check(params Piece[] pieces) =>
        Feasibility.Violations(new Schedule(new Instance([new(10), new(20)], processors: 2), pieces));
}
