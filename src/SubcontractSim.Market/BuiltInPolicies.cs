using SubcontractSim.Market.Dispatching;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>The policies that every scenario may name: those of the library, and those that only dispatch.</summary>
public static class BuiltInPolicies
{
    public static Policy BestRate { get; } =
        new DispatchRule(
            "best-rate",
            "the order that nets most for each unit of a processor's time",
            floor => new BestRateDispatcher(floor)
        );

    public static IReadOnlyList<Policy> All { get; } = [.. Policy.All, BestRate];
}
