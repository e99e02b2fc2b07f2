namespace SubcontractSim.Market.Pricing;

/// <summary>An agent that bids at least the reserve takes part, and pays its bid for each unit of time saved.</summary>
public sealed record PayAsBid(double Reserve) : PricingRule
{
    public const string Key = "pay-as-bid";

    public override string Name => Key;

    public override bool PassesBidsOn => Reserve == 0;

    public override double? PolicyWeight(Order bid) => bid.Weight >= Reserve ? bid.Weight : null;
}
