namespace SubcontractSim.Market.Clock;

internal static class Arrivals
{
    /// <summary>The agents' indexes, by arrival and then in queue order.</summary>
    public static int[] InOrder(Agent[] agents)
    {
        int[] order = [.. Enumerable.Range(0, agents.Length)];
        if (!AreInOrder(agents))
        {
            Array.Sort(Array.ConvertAll(order, agent => (agents[agent].Order.Arrival, agent)), order);
        }

        return order;
    }

    private static bool AreInOrder(Agent[] agents)
    {
        for (var next = 1; next < agents.Length; next++)
        {
            if (agents[next - 1].Order.Arrival > agents[next].Order.Arrival)
            {
                return false;
            }
        }

        return true;
    }
}
