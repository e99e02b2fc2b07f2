using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// All that one actor's agents know: their orders, their bidders, their bids and the work that they have left. It
/// outlives a restart of the actor.
/// </summary>
internal sealed class AgentMemory
{
    private IBidder?[] _bidders = [];
    private long? _biddersFirstRound;
    private double[] _bids = [];
    private JobProgress[] _progress = [];

    /// <summary>Null until the first round.</summary>
    public Assign? Assignment { get; private set; }

    /// <summary>How often the actor has crashed in this round.</summary>
    public int Crashes { get; set; }

    public void Begin(Assign assignment)
    {
        if (assignment.Round != Assignment?.Round)
        {
            Crashes = 0;
        }

        if (_bids.Length < assignment.Agents.Length)
        {
            _bids = new double[assignment.Agents.Length];
        }

        Assignment = assignment;
    }

    public ref double BidOf(int agent) => ref _bids[IndexOf(agent)];

    public Order OrderOf(int agent) => Assignment!.Agents.Span[IndexOf(agent)].Order;

    /// <summary>The agent's bidder, with all that it has learnt in the present run.</summary>
    public IBidder BidderOf(int agent)
    {
        var assignment = Assignment!;
        var index = IndexOf(agent);
        if (assignment.Agents.Span[index].GivenBidding is not { } strategy)
        {
            return Truthful.Instance;
        }

        if (_biddersFirstRound != assignment.FirstRound)
        {
            _biddersFirstRound = assignment.FirstRound;
            _bidders = new IBidder?[assignment.Agents.Length];
        }

        _bidders[index] ??= strategy.CreateBidder(assignment.Rounds);
        return _bidders[index]!;
    }

    public ref JobProgress ProgressOf(int agent)
    {
        if (_progress.Length < Assignment!.Agents.Length)
        {
            _progress = new JobProgress[Assignment.Agents.Length];
        }

        return ref _progress[IndexOf(agent)];
    }

    private int IndexOf(int agent) => agent - Assignment!.FirstAgent;
}
