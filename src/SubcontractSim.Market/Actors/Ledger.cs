using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using static System.FormattableString;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// The subcontractor's record of one round. Entries are filed by agent, so the order in which messages come in makes
/// no difference, and a repeated one counts once.
/// </summary>
internal sealed class Ledger(long round, int agents)
{
    /// <summary>The share of the payoff by which rounding may make the sum of the payments differ from it.</summary>
    private const double PaymentTolerance = 1e-9;

    private readonly Stage[] _stages = new Stage[agents];

    // By agent. A refused agent has none.
    private readonly Contract?[] _contracts = new Contract?[agents];
    private Award? _award;
    private int _submissionCount;

    private enum Stage : byte
    {
        Expected,
        Submitted,
        Reported,
    }

    /// <summary>Each agent's order, with its bid as the weight.</summary>
    public Order[] Bids { get; } = new Order[agents];

    public Account[] Accounts { get; } = new Account[agents];

    public Award Award => _award ?? throw new InvalidOperationException("No schedule has been awarded.");

    /// <summary>How many agents have reported.</summary>
    public int Reports { get; private set; }

    public bool AllSubmitted => _submissionCount == agents;

    public bool AllReported => Reports == agents;

    /// <returns>Whether this is the agent's first submission.</returns>
    public bool RecordSubmission(int agent, Order bid)
    {
        if (_stages[agent] != Stage.Expected)
        {
            return false;
        }

        Bids[agent] = bid;
        _stages[agent] = Stage.Submitted;
        _submissionCount++;
        return true;
    }

    public void RecordAward(Award award)
    {
        _award = award;
        var piecesLeft = new int[agents];
        foreach (var piece in award.Pieces)
        {
            piecesLeft[piece.Job]++;
        }

        // From the end, since an agent's last piece has its charge.
        for (var index = award.Pieces.Length - 1; index >= 0; index--)
        {
            var agent = award.Pieces[index].Job;
            _contracts[agent] ??= new Contract(round, agent, new Piece[piecesLeft[agent]], award.Charges[index]);
            piecesLeft[agent]--;
            _contracts[agent]!.Pieces[piecesLeft[agent]] = award.Pieces[index];
        }
    }

    /// <returns>Null if the agent is refused.</returns>
    public Contract? ContractFor(int agent) => _contracts[agent];

    /// <returns>Whether this is the agent's first report.</returns>
    public bool RecordReport(int agent, Account account)
    {
        if (_stages[agent] != Stage.Submitted)
        {
            return false;
        }

        Accounts[agent] = account;
        _stages[agent] = Stage.Reported;
        Reports++;
        return true;
    }

    /// <summary>Files the account of a refused agent in place of its report.</summary>
    public void RecordRefusal(int agent) => RecordReport(agent, Account.FromRefusal(Bids[agent], Bids[agent].Weight));

    /// <summary>Names the agents that the round is waiting for.</summary>
    public string DescribeSilentAgents()
    {
        if (AllSubmitted)
        {
            return $"No report came from {NameAgentsAt(Stage.Submitted)}.";
        }

        return $"No submission came from {NameAgentsAt(Stage.Expected)}.";
    }

    /// <exception cref="RoundFailedException">The agents' payments and the payoff disagree.</exception>
    public void CheckPayments()
    {
        var paid = SumPayments();
        var payoff = Award.Payoff;
        var paymentsMatchPayoff = Math.Abs(paid - payoff) <= PaymentTolerance * payoff;
        if (!paymentsMatchPayoff)
        {
            throw new RoundFailedException(Invariant($"The agents report paying {paid}, but the payoff is {payoff}."));
        }
    }

    private double SumPayments()
    {
        var sum = 0.0;
        foreach (ref var account in Accounts.AsSpan())
        {
            sum += account.Payment;
        }

        return sum;
    }

    private string NameAgentsAt(Stage stage)
    {
        var firstNumber = Array.IndexOf(_stages, stage) + 1;
        var others = _stages.AsSpan().Count(stage) - 1;
        return others > 0 ? $"agent {firstNumber} and {others} more" : $"agent {firstNumber}";
    }
}
