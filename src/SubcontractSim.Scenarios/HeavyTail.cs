namespace SubcontractSim.Scenarios;

/// <summary>A drawn duration or weight that has no variance.</summary>
/// <param name="Path">Its key in the scenario.</param>
public sealed record HeavyTail(string Path, bool IsWeight, bool HasMean)
{
    /// <summary>Whether the payoff can grow with it.</summary>
    public bool ReachesPayoff { get; private init; } = true;

    /// <summary>A posted price is all that any weight pays.</summary>
    internal HeavyTail Under(bool postedPrice) => this with { ReachesPayoff = !(postedPrice && IsWeight) };
}
