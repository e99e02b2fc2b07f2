using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// A policy that has only a dispatcher. It is played on the clock even if all orders arrive together.
/// </summary>
internal sealed class DispatchRule(string name, string summary, Func<ShopFloor, Dispatcher> createDispatcher)
    : Policy(name, summary)
{
    internal override bool IsRule => true;

    public Dispatcher CreateDispatcher(ShopFloor floor) => createDispatcher(floor);

    private protected override Solution Solve(Instance instance, Effort effort) =>
        throw new InvalidOperationException($"The policy {Name} decides on the clock, and plans no instance.");
}
