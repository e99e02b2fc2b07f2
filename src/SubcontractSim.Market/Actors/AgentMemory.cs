using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// All that one actor's agents know: their orders, their bidders, their bids and the work that they have left. It
/// outlives a restart of the actor.
/// </summary>
/// <param name="share">Which share of each market's agents these are, from 0.</param>
internal sealed class AgentMemory(int share)
{
    private IBidder?[] _bidders = [];
    private long? _biddersFirstRound;
    private double[] _bids = [];
    private JobProgress[] _progress = [];

    /// <summary>Null until the first round.</summary>
    public Assign? Assignment { get; private set; }

    /// <summary>How often the actor has crashed in this round.</summary>
    public int Crashes { get; set; }

    /// <summary>The actor plays consecutive agents, from this one on.</summary>
    public int FirstAgent { get; private set; }

    public int AgentCount { get; private set; }

    public void Begin(Assign assignment)
    {
        if (assignment.Round == Assignment?.Round)
        {
            return;
        }

        Assignment = assignment;
        Crashes = 0;
        FirstAgent = share * assignment.AgentsPerActor;
        AgentCount = Math.Min(assignment.AgentsPerActor, assignment.Agents.Length - FirstAgent);
        if (_bids.Length < AgentCount)
        {
            _bids = new double[AgentCount];
        }
    }

    public ref double BidOf(int agent) => ref _bids[IndexOf(agent)];

    public Order OrderOf(int agent) => Assignment!.Agents[agent].Order;

    /// <summary>The agent's bidder, with all that it has learnt in the present run.</summary>
    public IBidder BidderOf(int agent)
    {
        var assignment = Assignment!;
        var index = IndexOf(agent);
        if (assignment.Agents[agent].GivenBidding is not { } strategy)
        {
            return Truthful.Instance;
        }

        if (_biddersFirstRound != assignment.FirstRound)
        {
            _biddersFirstRound = assignment.FirstRound;
            _bidders = new IBidder?[AgentCount];
        }

        _bidders[index] ??= strategy.CreateBidder(assignment.Rounds);
        return _bidders[index]!;
    }

    public ref JobProgress ProgressOf(int agent)
    {
        if (_progress.Length < AgentCount)
        {
            _progress = new JobProgress[AgentCount];
        }

        return ref _progress[IndexOf(agent)];
    }

    private int IndexOf(int agent) => agent - FirstAgent;
}
