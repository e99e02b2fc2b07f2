namespace SubcontractSim.Market.Rounds;

/// <summary>Gathers a run's history as its rounds end. Its memory does not grow with the number of rounds.</summary>
internal sealed class HistoryRecorder
{
    private const int Fifths = 5;

    // Neighbouring rounds are alike, so a batch must be long for its mean to count as one observation.
    private const int BatchesInAFifth = 4;

    private readonly List<string> _types;
    private readonly int _rounds;
    private readonly int _roundsPerBlock;
    private readonly int[] _typeByAgent;
    private readonly int[] _agentsByType;
    private readonly double[] _weightsByType;
    private readonly List<RoundBlock> _blocks = [];
    private readonly Batch[] _earlierBatches;
    private readonly Batch[] _reportedBatches;
    private double _earlierPayoff;
    private Outcome? _last;

    // The block that is being filled.
    private readonly double[] _bidsByType;
    private int _roundsInBlock;
    private double _payoff;
    private double _savings;

    public HistoryRecorder(Agent[] agents, int rounds)
    {
        var types = agents.Select(agent => agent.Type).Distinct().ToList();
        var typeIndexes = types.Index().ToDictionary(type => type.Item, type => type.Index);
        _types = types;
        _rounds = rounds;
        ReportedRounds = (rounds + Fifths - 1) / Fifths;
        _earlierBatches = new Batch[Math.Min(BatchesInAFifth, ReportedRounds)];
        _reportedBatches = new Batch[_earlierBatches.Length];
        _roundsPerBlock = (_rounds + RoundHistory.MaxBlocks - 1) / RoundHistory.MaxBlocks;
        _typeByAgent = [.. agents.Select(agent => typeIndexes[agent.Type])];
        _agentsByType = new int[types.Count];
        _weightsByType = new double[types.Count];
        _bidsByType = new double[types.Count];
        foreach (var (agent, type) in _typeByAgent.Index())
        {
            _agentsByType[type]++;
            _weightsByType[type] += agents[agent].Order.Weight;
        }
    }

    /// <inheritdoc cref="RoundHistory.ReportedRounds"/>
    public int ReportedRounds { get; }

    /// <param name="round">From 1, in order.</param>
    public void Add(int round, Outcome outcome)
    {
        var placeInEarlierFifth = round - (_rounds - (2 * ReportedRounds));
        if (placeInEarlierFifth >= 1 && placeInEarlierFifth <= ReportedRounds)
        {
            _earlierPayoff = RunningMean.Next(_earlierPayoff, outcome.Payoff, placeInEarlierFifth);
            AddToBatch(_earlierBatches, placeInEarlierFifth, outcome.Payoff);
        }
        else if (placeInEarlierFifth > ReportedRounds)
        {
            AddToBatch(_reportedBatches, placeInEarlierFifth - ReportedRounds, outcome.Payoff);
        }

        _last = outcome;
        _roundsInBlock++;
        _payoff = RunningMean.Next(_payoff, outcome.Payoff, _roundsInBlock);
        _savings = RunningMean.Next(_savings, outcome.Savings, _roundsInBlock);
        for (var agent = 0; agent < _typeByAgent.Length; agent++)
        {
            _bidsByType[_typeByAgent[agent]] += outcome.Accounts[agent].Bid;
        }

        if (_roundsInBlock == _roundsPerBlock || round == _rounds)
        {
            CloseBlock(round);
        }
    }

    public RoundHistory ToHistory(double payoff) =>
        new(_rounds, ReportedRounds, _types, _blocks, _earlierPayoff, payoff, _last!)
        {
            BatchChanges = [.. _reportedBatches.Zip(_earlierBatches, (later, earlier) => later.Mean - earlier.Mean)],
        };

    /// <summary>
    /// The history of a run that ended early. It has no drift, because the rounds to compare were counted from the
    /// planned end.
    /// </summary>
    public RoundHistory ToStoppedHistory(int played, MeanOutcome latest)
    {
        if (_roundsInBlock > 0)
        {
            CloseBlock(played);
        }

        return new(played, latest.Rounds, _types, _blocks, EarlierPayoff: 0, latest.Outcome.Payoff, _last!)
        {
            WasStopped = true,
        };
    }

    private void AddToBatch(Batch[] batches, int placeInFifth, double payoff)
    {
        var index = (placeInFifth - 1) * batches.Length / ReportedRounds;
        var rounds = batches[index].Rounds + 1;
        batches[index] = new Batch(rounds, RunningMean.Next(batches[index].Mean, payoff, rounds));
    }

    private void CloseBlock(int lastRound)
    {
        var meanBids = new double?[_bidsByType.Length];
        var bidShares = new double?[_bidsByType.Length];
        for (var type = 0; type < _bidsByType.Length; type++)
        {
            var bids = _bidsByType[type] / _roundsInBlock;
            meanBids[type] = bids / _agentsByType[type];
            bidShares[type] = _weightsByType[type] > 0 ? bids / _weightsByType[type] : null;
        }

        _blocks.Add(new RoundBlock(lastRound - _roundsInBlock + 1, lastRound, _payoff, _savings, meanBids, bidShares));
        Array.Clear(_bidsByType);
        _roundsInBlock = 0;
        _payoff = 0;
        _savings = 0;
    }

    private readonly record struct Batch(int Rounds, double Mean);
}
