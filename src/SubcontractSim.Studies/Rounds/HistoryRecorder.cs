using SubcontractSim.Market;

namespace SubcontractSim.Studies;

/// <summary>Gathers a run's history as its rounds end. Its memory does not grow with the number of rounds.</summary>
internal sealed class HistoryRecorder
{
    private readonly Draw _draw;
    private readonly int _rounds;
    private readonly int _reportedRounds;
    private readonly int _roundsPerBlock;
    private readonly int[] _typeByAgent;
    private readonly int[] _agentsByType;
    private readonly double[] _weightsByType;
    private readonly List<RoundBlock> _blocks = [];
    private double _earlierPayoff;

    // The block that is being filled.
    private readonly double[] _bidsByType;
    private int _roundsInBlock;
    private double _payoff;
    private double _savings;

    public HistoryRecorder(Draw draw)
    {
        var types = draw.Scenario.Types;
        var typeIndexes = types.Index().ToDictionary(type => type.Item, type => type.Index);
        _draw = draw;
        _rounds = draw.Scenario.Terms.Rounds;
        _reportedRounds = ReportedRounds.CountAmong(_rounds);
        _roundsPerBlock = (_rounds + RoundHistory.MaxBlocks - 1) / RoundHistory.MaxBlocks;
        _typeByAgent = [.. draw.Agents.Select(agent => typeIndexes[agent.Type])];
        _agentsByType = new int[types.Count];
        _weightsByType = new double[types.Count];
        _bidsByType = new double[types.Count];
        foreach (var (agent, type) in _typeByAgent.Index())
        {
            _agentsByType[type]++;
            _weightsByType[type] += draw.Jobs[agent].Weight;
        }
    }

    /// <param name="round">From 1, in order.</param>
    public void Add(int round, Outcome outcome)
    {
        var placeInEarlierFifth = round - (_rounds - (2 * _reportedRounds));
        if (placeInEarlierFifth >= 1 && placeInEarlierFifth <= _reportedRounds)
        {
            _earlierPayoff = RunningMean.Next(_earlierPayoff, outcome.Payoff, placeInEarlierFifth);
        }

        _roundsInBlock++;
        _payoff = RunningMean.Next(_payoff, outcome.Payoff, _roundsInBlock);
        _savings = RunningMean.Next(_savings, _draw.SavingsOf(outcome), _roundsInBlock);
        for (var agent = 0; agent < _typeByAgent.Length; agent++)
        {
            _bidsByType[_typeByAgent[agent]] += outcome.Settlements[agent].Bid;
        }

        if (_roundsInBlock == _roundsPerBlock || round == _rounds)
        {
            CloseBlock(round);
        }
    }

    public RoundHistory ToHistory(double payoff) => new(_rounds, _reportedRounds, _blocks, _earlierPayoff, payoff);

    private void CloseBlock(int lastRound)
    {
        var meanBids = new double?[_bidsByType.Length];
        var bidShares = new double?[_bidsByType.Length];
        for (var type = 0; type < _bidsByType.Length; type++)
        {
            var bids = _bidsByType[type] / _roundsInBlock;
            meanBids[type] = _agentsByType[type] > 0 ? bids / _agentsByType[type] : null;
            bidShares[type] = _weightsByType[type] > 0 ? bids / _weightsByType[type] : null;
        }

        _blocks.Add(new RoundBlock(lastRound - _roundsInBlock + 1, lastRound, _payoff, _savings, meanBids, bidShares));
        Array.Clear(_bidsByType);
        _roundsInBlock = 0;
        _payoff = 0;
        _savings = 0;
    }
}
