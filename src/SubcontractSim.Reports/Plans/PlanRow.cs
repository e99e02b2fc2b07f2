using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Reports.Plans;

/// <summary>A piece of an accepted order, or a refused order.</summary>
/// <param name="Agent">The agent's index.</param>
/// <param name="PieceIndex">The piece's place in the agent's account. Null for a refused order.</param>
internal readonly record struct PlanRow(int Agent, int? PieceIndex)
{
    /// <summary>The accepted orders' pieces as they start, then the refused orders as they were given.</summary>
    public static PlanRow[] InRunningOrder(Account[] accounts)
    {
        var pieceCount = accounts.Sum(account => account.IsServed ? account.Pieces.Length : 0);
        var pieces = new List<(double Start, int Processor, double End, int Agent, int Index)>(pieceCount);
        var refused = new List<PlanRow>();
        foreach (var (agent, account) in accounts.Index())
        {
            if (!account.IsServed)
            {
                refused.Add(new PlanRow(agent, PieceIndex: null));
                continue;
            }

            for (var index = 0; index < account.Pieces.Length; index++)
            {
                var piece = account.Pieces[index];
                pieces.Add((piece.Start, piece.Processor, piece.End, agent, index));
            }
        }

        pieces.Sort();
        return pieces.Select(piece => new PlanRow(piece.Agent, piece.Index)).Concat(refused).ToArray();
    }

    /// <summary>This row's piece of its agent's account. Null for a refused order.</summary>
    public Piece? PieceIn(Account account) => PieceIndex is { } index ? account.Pieces[index] : null;

    /// <summary>This row's part of its agent's account. Money is shared out in step with the speedup.</summary>
    public Account PartOf(Account account)
    {
        if (PieceIn(account) is not { } piece || account.Pieces.Length == 1)
        {
            return account;
        }

        return account with
        {
            Pieces = [piece],
            Speedup = piece.Speedup,
            Payment = account.Payment * piece.Speedup / account.Speedup,
            Surplus = account.Surplus * piece.Speedup / account.Speedup,
        };
    }
}
