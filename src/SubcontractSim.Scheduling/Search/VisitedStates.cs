using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The branches that the depth-first search has entered, by state. A state lists the used jobs that have not expired.
/// Branches in one state can take the same continuations, so the hull rule applies.
/// </summary>
internal sealed class VisitedStates(double margin)
{
    // Once this limit is reached, no more branches are recorded. The search stays correct, but prunes less.
    private const long MemoryLimitBytes = 100_000_000;
    private const long BytesPerState = 150;
    private const long BytesPerVisit = 64;

    private const int WorkPerLookup = 40;
    private const int WorkPerVisit = 2;

    private readonly Dictionary<int[], List<Branch>> _visits = new(new StateComparer());
    private long _bytes;

    /// <summary>
    /// Records a branch, and returns the prices at which no earlier branch in the same state beats it.
    /// </summary>
    public PriceRange Enter(ReadOnlySpan<int> state, Branch branch, Effort effort)
    {
        _visits.GetAlternateLookup<ReadOnlySpan<int>>().TryGetValue(state, out var rivals);
        effort.Spend(WorkPerLookup + (WorkPerVisit * (rivals?.Count ?? 0)));
        foreach (ref readonly var rival in CollectionsMarshal.AsSpan(rivals))
        {
            branch = branch with { Prices = branch.PricesAgainst(rival.Time, rival.Profit, margin) };
            if (branch.Prices.IsEmpty || rival.Covers(branch))
            {
                return PriceRange.None;
            }
        }

        if (_bytes < MemoryLimitBytes)
        {
            rivals ??= AddState(state);
            rivals.Add(branch);
            _bytes += BytesPerVisit;
        }

        return branch.Prices;
    }

    private List<Branch> AddState(ReadOnlySpan<int> state)
    {
        var visits = new List<Branch>(capacity: 1);
        _visits.Add(state.ToArray(), visits);
        _bytes += BytesPerState + (sizeof(int) * state.Length);
        return visits;
    }
}
