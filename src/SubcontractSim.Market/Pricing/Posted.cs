namespace SubcontractSim.Market.Pricing;

/// <summary>An agent that bids at least the price takes part, and pays the price for each unit of time saved.</summary>
public sealed record Posted(double Price) : PricingRule
{
    public const string Key = "posted";

    public override string Name => Key;

    public override bool PassesBidsOn => false;

    private protected override double? PolicyWeight(Order bid) => bid.Weight >= Price ? Price : null;
}
