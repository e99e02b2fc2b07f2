using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;

namespace SubcontractSim.Studies;

/// <summary>Lets a front end limit a run's searches and show its progress.</summary>
public interface IRunWatcher
{
    /// <summary>Calls a search with the watcher's limits, which must include the token.</summary>
    T Search<T>(Func<SearchControl, T> search, CancellationToken cancellation);

    /// <param name="round">From 1.</param>
    void BeginRound(int round);

    void EndRound(int round, Outcome outcome) { }
}
