using SubcontractSim.Input;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the <c>bidding</c> of a type, a listed agent or a table's row.</summary>
internal static class BiddingReader
{
    public const string Key = "bidding";
    public const string ShadeKey = "shade";

    /// <returns>Null if the value is absent, or a problem was reported.</returns>
    public static BiddingStrategy? Read(Value bidding)
    {
        if (bidding.Node is MapNode)
        {
            var shade = bidding.Fields(ShadeKey).Required(ShadeKey).DecimalNumber(0, 1);
            return shade switch
            {
                null => null,
                0 => Truthful.Instance,
                _ => new Shading((double)shade),
            };
        }

        if (bidding.IsWord("truthful"))
        {
            return Truthful.Instance;
        }

        if (bidding.IsWord("learn"))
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
