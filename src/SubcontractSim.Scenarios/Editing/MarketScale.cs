using SubcontractSim.Market;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>The typical times and amounts of money in a market, which set the ranges of sliders.</summary>
/// <param name="GreatestPayment">What one order would pay at most with a processor of its own.</param>
/// <param name="Length">How long the market takes orders.</param>
internal sealed record MarketScale(double MeanDuration, double MeanWeight, double GreatestPayment, double Length)
{
    public static MarketScale Of(Agent[] agents, Terms terms)
    {
        var orders = agents.Select(agent => agent.Order).DefaultIfEmpty(OrderField.DefaultOrder).ToList();
        return new MarketScale(
            orders.Average(order => order.Duration),
            orders.Average(order => order.Weight),
            orders.Max(order => order.Weight * order.Duration / 2),
            TradingPeriod.Of(agents, terms).Length
        );
    }
}
