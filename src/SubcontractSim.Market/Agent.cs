using System.Globalization;
using SubcontractSim.Market.Bidding;

namespace SubcontractSim.Market;

/// <summary>A customer of the subcontractor, with its one order.</summary>
/// <param name="Stem">The agent's name, or the stem of its name if it has a number.</param>
/// <param name="Number">Its place among the agents with the same stem, from 1, or 0 for an agent with a name.</param>
public readonly record struct Agent(string Type, Order Order, string Stem, int Number)
{
    public const string DefaultType = "default";

    public BiddingStrategy Bidding => GivenBidding ?? Truthful.Instance;

    /// <summary>Null unless the scenario gives the agent a <c>bidding</c>.</summary>
    public BiddingStrategy? GivenBidding { get; init; }

    /// <summary>Made on demand, since studies draw millions of agents and never show their names.</summary>
    public string Name => Number == 0 ? Stem : string.Create(CultureInfo.InvariantCulture, $"{Stem}-{Number}");

    /// <summary>An agent of a list or table. With no name, it is named after its position, as in agent-3.</summary>
    public static Agent Listed(string? name, string? type, Order order, int position)
    {
        type ??= DefaultType;
        if (name is null)
        {
            return new Agent(type, order, Stem: "agent", Number: position);
        }

        return new Agent(type, order, Stem: name, Number: 0);
    }
}
