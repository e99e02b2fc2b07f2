using SubcontractSim.Market;
using SubcontractSim.Reports.Plans;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Reports;

public class PlanRowTests
{
    [Fact]
    public void Each_piece_has_a_row_with_its_share()
    {
        Account[] accounts =
        [
            new([], Bid: 1, Speedup: 0, Completion: 5, Payment: 0, Surplus: 0, ShareServed: 0),
            new(
                [new Piece(1, 1, 0, 1), new Piece(1, 1, 3, 3), new Piece(1, 1, 4, 7)],
                Bid: 2,
                Speedup: 4,
                Completion: 7,
                Payment: 8,
                Surplus: 4,
                ShareServed: 1
            ),
            new([new Piece(2, 1, 1, 2)], Bid: 9, Speedup: 1, Completion: 2, Payment: 9, Surplus: 0, ShareServed: 1),
        ];

        var rows = PlanRow.InRunningOrder(accounts);

        var parts = Array.ConvertAll(rows, row => row.PartOf(accounts[row.Agent]));
        Assert.Equal([1, 2, 1, 1, 0], rows.Select(row => row.Agent));
        Assert.Equal([1.0, 1, 0, 3, 0], parts.Select(part => part.Speedup));
        Assert.Equal([2.0, 9, 0, 6, 0], parts.Select(part => part.Payment));
        Assert.Equal([1.0, 0, 0, 3, 0], parts.Select(part => part.Surplus));
    }
}
