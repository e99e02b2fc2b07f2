using SubcontractSim.Market.Bidding;

namespace SubcontractSim.Market.Actors;

/// <summary>The bidders of one actor's agents, with all that they have learnt in the present run.</summary>
internal sealed class Bidders
{
    private IBidder?[] _bidders = [];
    private long? _firstRound;

    /// <param name="index">The agent's place in the assignment.</param>
    public IBidder Find(Assign assignment, int index)
    {
        if (assignment.Agents.Span[index].GivenBidding is not { } strategy)
        {
            return Truthful.Instance;
        }

        if (_firstRound != assignment.FirstRound)
        {
            _firstRound = assignment.FirstRound;
            _bidders = new IBidder?[assignment.Agents.Length];
        }

        _bidders[index] ??= strategy.CreateBidder(assignment.Rounds);
        return _bidders[index]!;
    }
}
