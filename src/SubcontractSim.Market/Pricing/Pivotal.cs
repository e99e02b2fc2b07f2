using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Pricing;

/// <summary>
/// An agent that bids above the reserve takes part. It pays the reserve for each unit of time saved, and what its
/// presence costs the others and the subcontractor. The rule needs the exact policy.
/// </summary>
public sealed record Pivotal(double Reserve) : PricingRule
{
    public const string Key = "pivotal";

    public override string Name => Key;

    public override bool PassesBidsOn => Reserve == 0;

    public override bool NeedsWorths => true;

    public override double? PolicyWeight(Order bid) => bid.Weight > Reserve ? bid.Weight - Reserve : null;

    internal override Charge ChargeFor(Service service)
    {
        var worth = service.Worth ?? throw new InvalidOperationException("Pivotal pricing needs a batch of orders.");
        var contribution = PolicyWeight(service.Bid)!.Value * service.Speedup;
        var difference = contribution - worth.Value;
        var ownCost = service.Terms.Cost(service.Speedup);
        var burdensOthers = difference - ownCost > Tolerance.Rounding * contribution;
        var costOfPresence = burdensOthers ? difference : ownCost;

        // Rounding must not lift the price above the bid.
        var price = Math.Min((Reserve * service.Speedup) + costOfPresence, service.Bid.Weight * service.Speedup);
        return new Charge(price, IsEstimate: !worth.IsProved);
    }
}
