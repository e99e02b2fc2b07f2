using SubcontractSim.Input;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the <c>bidding</c> of a type, a listed agent or a table's row.</summary>
internal static class BiddingReader
{
    /// <returns>Null if the value is absent, or is no way to bid.</returns>
    public static BiddingStrategy? Read(Value bidding)
    {
        if (bidding.Node is MapNode)
        {
            var shade = bidding.Fields(AgentKeys.Bidding.Shape).Number(AgentKeys.Shade)!.Value;
            return shade == 0 ? Truthful.Instance : new Shading(shade);
        }

        if (bidding.IsWord(AgentKeys.Truthful))
        {
            return Truthful.Instance;
        }

        if (bidding.IsWord(AgentKeys.Learn))
        {
            return Learning.Instance;
        }

        const string Choices = "truthful, learn or { shade: 20% }";
        if (bidding.ScalarText(Choices) is { } text)
        {
            bidding.Reject($"{Wording.Quote(text)} is not a way to bid. Write {Choices}.");
        }

        return null;
    }
}
