namespace SubcontractSim.Scenarios;

/// <summary>A drawn duration or weight that has no variance.</summary>
/// <param name="Path">Its key in the scenario.</param>
public sealed record HeavyTail(string Path, bool IsWeight, bool HasMean)
{
    /// <summary>Whether a huge drawn value can make the payoff huge too.</summary>
    public bool ReachesPayoff { get; private init; } = true;

    /// <summary>
    /// This tail under a pricing. A posted price caps payments, so a weight's tail then does not reach the payoff.
    /// </summary>
    internal HeavyTail Under(bool postedPrice) => this with { ReachesPayoff = !(postedPrice && IsWeight) };
}
