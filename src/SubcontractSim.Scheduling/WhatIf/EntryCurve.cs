namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// The entry weight of a newcomer, at each of some durations. Refused jobs share this curve, because the optimum
/// without any of them is the same. It is bisected, and filled in without solving where the chord rule or the tangent
/// rule of <see cref="Arc"/> allows.
/// </summary>
internal sealed class EntryCurve(WhatIfSolver solver, Answer optimum, double[] risingDurations)
{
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
            var newcomer = new Candidate(WhatIfSolver.Newcomer, risingDurations[position], Weight: 0);
            _entries[position] = EntrySearch.Run(solver, newcomer, optimum, hints, cancellation);
            found(position, _entries[position]);
        }

        void FillBetween(int low, int high)
        {
            if (high - low < 2)
            {
                return;
            }

            if (IsOneArc(low, high) || FollowsTangentRule(low, high, cancellation))
            {
                var opening = _entries[low].Opening;
                var isProved = _entries[low].IsProved && _entries[high].IsProved;
                for (var i = low + 1; i < high; i++)
                {
                    found(i, new Entry(opening.BreakEvenWeight(risingDurations[i]), opening, isProved));
                }

                return;
            }

            var middle = solver.ChecksArcs ? NearBend(low, high) : (low + high) / 2;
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

    private bool FollowsTangentRule(int low, int high, CancellationToken cancellation)
    {
        var areEndsProved = _entries[low].IsProved && _entries[high].IsProved;
        if (!solver.ChecksArcs || !areEndsProved || !KeepsCut(low, high, _entries[high].Weight))
        {
            return false;
        }

        var opening = _entries[low].Opening;
        var arc = new Arc(opening, opening.BestCut(risingDurations[low]), risingDurations[low], risingDurations[high]);
        if (!arc.FitsTangentRule)
        {
            return false;
        }

        var corner = new Job(arc.CornerDuration, arc.CornerWeight);
        return solver.Withstands(optimum.Lineup, corner, arc.CornerRebate, cancellation);
    }

    /// <summary>
    /// A position between two others, next to where the first one's cut stops being the best that they know. It is the
    /// middle if they know no better one.
    /// </summary>
    private int NearBend(int low, int high)
    {
        var rival = _entries[high].Opening;
        for (var position = low + 1; position <= high; position++)
        {
            if (!KeepsCut(low, position, rival.BreakEvenWeight(risingDurations[position])))
            {
                return Math.Max(low + 1, position - 1);
            }
        }

        return (low + high) / 2;
    }

    /// <summary>
    /// Whether an entry's cut is still its opening's best at a later position, and matches a weight there.
    /// </summary>
    private bool KeepsCut(int from, int position, double weight)
    {
        var opening = _entries[from].Opening;
        var duration = risingDurations[position];
        return _entries[from].Weight <= Job.MaxValue
            && opening.BestCut(duration) == opening.BestCut(risingDurations[from])
            && opening.BreakEvenWeight(duration) <= weight * (1 + Tolerance.Rounding);
    }
}
