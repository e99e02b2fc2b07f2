namespace SubcontractSim.Market.Pricing;

/// <summary>The price that is posted for one type of agent.</summary>
public sealed record PriceTier(string Type, double Price);

/// <summary>An agent that bids at least the price takes part, and pays the price for each unit of time saved.</summary>
public sealed record Posted(double Price) : PricingRule
{
    public const string Key = "posted";

    /// <summary>The types that have a price of their own.</summary>
    public IReadOnlyList<PriceTier> Tiers { get; init; } = [];

    public override string Name => Key;

    public override bool PassesBidsOn => false;

    public override double? PolicyWeight(Order bid)
    {
        var price = bid.PriceTier == 0 ? Price : Tiers[bid.PriceTier - 1].Price;
        return bid.Weight >= price ? price : null;
    }
}
