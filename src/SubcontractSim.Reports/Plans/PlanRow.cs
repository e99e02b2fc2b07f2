using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Reports.Plans;

/// <summary>A piece of an accepted order, or a refused order.</summary>
/// <param name="Agent">The agent's index.</param>
/// <param name="Piece">Null for a refused order.</param>
internal readonly record struct PlanRow(int Agent, Piece? Piece)
{
    /// <summary>The accepted orders' pieces as they start, then the refused orders as they were given.</summary>
    public static List<PlanRow> InRunningOrder(Account[] accounts)
    {
        var agents = Enumerable.Range(0, accounts.Length);
        var pieces =
            from agent in agents
            where accounts[agent].IsServed
            from piece in accounts[agent].Pieces
            orderby piece.Start, piece.Processor, piece.End
            select new PlanRow(agent, piece);
        var refused = agents.Where(agent => !accounts[agent].IsServed);
        return [.. pieces, .. refused.Select(agent => new PlanRow(agent, Piece: null))];
    }

    /// <summary>This row's part of its agent's account. Money is shared out in step with the speedup.</summary>
    public Account PartOf(Account account)
    {
        if (Piece is not { } piece || account.Pieces.Length == 1)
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
