using SubcontractSim.Market.Dispatching;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>The policies that every scenario may name.</summary>
public static class BuiltInPolicies
{
    public static IReadOnlyList<Policy> All { get; } = [.. Policy.All];

    /// <param name="stop">Ends a search with its best plan so far, and any other policy with an exception.</param>
    internal static Dispatcher CreateDispatcher(Policy policy, ShopFloor floor, CancellationToken stop) =>
        policy is DispatchRule rule ? rule.CreateDispatcher(floor) : new PlanningDispatcher(floor, policy, stop);
}
