namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// The entry weight of a newcomer, at each of some durations. Refused jobs share this curve, because the optimum
/// without any of them is the same. It is bisected, and filled in without solving where the chord rule allows.
/// </summary>
internal sealed class EntryCurve(WhatIfSolver solver, Answer optimum, double[] risingDurations)
{
    private const int Newcomer = -1;

    private readonly Entry[] _entries = new Entry[risingDurations.Length];

    /// <summary>Reports each duration's position and its entry, as soon as that is known.</summary>
    public void Trace(Action<int, Entry> found, CancellationToken cancellation)
    {
        var last = risingDurations.Length - 1;
        Solve(0, hints: []);
        if (last > 0)
        {
            Solve(last, hints: [_entries[0].Opening]);
            FillBetween(0, last);
        }

        void Solve(int position, Opening[] hints)
        {
            var newcomer = new Candidate(Newcomer, risingDurations[position], Weight: 0);
            _entries[position] = EntrySearch.Run(solver, newcomer, optimum, hints, cancellation);
            found(position, _entries[position]);
        }

        void FillBetween(int low, int high)
        {
            if (high - low < 2)
            {
                return;
            }

            if (IsOneArc(low, high))
            {
                var opening = _entries[low].Opening;
                var isProved = _entries[low].IsProved && _entries[high].IsProved;
                for (var i = low + 1; i < high; i++)
                {
                    found(i, new Entry(opening.BreakEvenWeight(risingDurations[i]), opening, isProved));
                }

                return;
            }

            var middle = (low + high) / 2;
            Solve(middle, hints: [_entries[low].Opening, _entries[high].Opening]);
            FillBetween(low, middle);
            FillBetween(middle, high);
        }
    }

    /// <summary>
    /// The chord rule. If one cut breaks even at both ends, its weights between them lie on or under the chord, where
    /// no lineup gains more than α·Δp·Δw/4. That is because a lineup's profit is α·p·w plus a linear function of the
    /// newcomer's p and w.
    /// </summary>
    private bool IsOneArc(int low, int high)
    {
        var opening = _entries[low].Opening;
        var sharesCut =
            opening == _entries[high].Opening
            && opening.BestCut(risingDurations[low]) == opening.BestCut(risingDurations[high]);
        var fall = _entries[low].Weight - _entries[high].Weight;
        var greatestGain = (risingDurations[high] - risingDurations[low]) * fall * optimum.Lineup.Terms.Share / 4;
        var isLevel = _entries[low].Weight == _entries[high].Weight;
        return isLevel || (sharesCut && greatestGain <= Tolerance.Gain * optimum.Lineup.Profit);
    }
}
