namespace SubcontractSim.Market.Actors;

/// <summary>
/// The subcontractor's record of a batch. Entries are filed by agent, so the order in which messages come in makes
/// no difference, and a repeated one counts once.
/// </summary>
internal sealed class Ledger(int agents)
{
    private readonly Stage[] _stages = new Stage[agents];

    private int _submissions;

    private enum Stage : byte
    {
        Expected,
        Submitted,
        Reported,
    }

    /// <summary>Each agent's order, with its bid as the weight.</summary>
    public Order[] Bids { get; } = new Order[agents];

    public Account[] Accounts { get; } = new Account[agents];

    /// <summary>How many agents have reported.</summary>
    public int Reports { get; private set; }

    public bool AllSubmitted => _submissions == agents;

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
        _submissions++;
        return true;
    }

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

    /// <summary>Names the agents that a batch is waiting for.</summary>
    public string DescribeSilentAgents()
    {
        if (AllSubmitted)
        {
            return $"No report came from {NameAgentsAt(Stage.Submitted)}.";
        }

        return $"No submission came from {NameAgentsAt(Stage.Expected)}.";
    }

    private string NameAgentsAt(Stage stage)
    {
        var firstNumber = Array.IndexOf(_stages, stage) + 1;
        var others = _stages.AsSpan().Count(stage) - 1;
        return others > 0 ? $"agent {firstNumber} and {others} more" : $"agent {firstNumber}";
    }
}
