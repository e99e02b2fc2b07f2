namespace SubcontractSim.Market.Actors;

/// <summary>
/// How a market's agents are shared among actors. Making an actor costs far more than its messages, so in a very large
/// market several agents take turns on each.
/// </summary>
public static class AgentActors
{
    /// <summary>Up to this many agents each have an actor of their own.</summary>
    internal const int MaxCount = 10_000;

    public static int Count(int agents) => DivideRoundingUp(agents, AgentsOnEach(agents));

    /// <summary>The last actor may have fewer.</summary>
    internal static int AgentsOnEach(int agents) => Math.Max(1, DivideRoundingUp(agents, MaxCount));

    private static int DivideRoundingUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;
}
