namespace SubcontractSim.Market.Dispatching;

/// <param name="AreTogether">Whether all orders arrive at one moment.</param>
/// <param name="HasEstimates">Whether some agent states a duration that is not its true one.</param>
internal readonly record struct MarketKind(bool AreTogether, bool HasEstimates)
{
    public static MarketKind Of(Agent[] agents)
    {
        var areTogether = true;
        var hasEstimates = false;
        foreach (ref var agent in agents.AsSpan())
        {
            areTogether &= agent.Order.Arrival == agents[0].Order.Arrival;
            hasEstimates |= agent.Order.HasWrongEstimate;
        }

        return new MarketKind(areTogether, hasEstimates);
    }
}
