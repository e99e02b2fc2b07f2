using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// The start of the optimum that adding or removing a job cannot change, on one processor. The label search does not
/// notice a job while enough shorter and heavier ones remain, which shield it. So a start that all its waiting labels
/// share at such a moment also starts an optimum with or without that job.
/// </summary>
internal sealed class SettledStart
{
    // The price rule reads the heaviest remaining jobs, and one more. The staircase needs only one shield.
    private const int HeavierShields = RemainingJobs.WeightsConsidered + 1;

    private const long LeastWorkPerCheckpoint = 4_000;

    private readonly Candidate[] _jobs;

    // For each job, the length of the shared start at the last checkpoint at which the job had remained in every
    // visited state.
    private readonly int[] _shieldsUpTo;

    private readonly Candidate[] _sequence = [];

    /// <summary>Settles as much as the effort allows.</summary>
    public SettledStart(Candidate[] sorted, Effort effort)
    {
        _jobs = sorted;
        _shieldsUpTo = new int[sorted.Length];

        // The floor and exchange rules read shielded jobs, so a start that they settle could depend on one.
        var search = new LabelSearch(sorted) { UsesFloorsAndExchanges = false };

        // A checkpoint reads every job, so the search gets at least that much work between checkpoints.
        var workPerCheckpoint = Math.Max(LeastWorkPerCheckpoint, sorted.Length);
        while (true)
        {
            var isFinished = search.Run(effort.ForTurn(workPerCheckpoint));
            if (isFinished || effort.IsSpent || !search.CanAdvance || search.SharedStart() is not { } shared)
            {
                break;
            }

            effort.Spend(sorted.Length);
            _sequence = shared;
            for (var position = 0; position < sorted.Length; position++)
            {
                if (search.HasAlwaysRemained(position))
                {
                    _shieldsUpTo[position] = shared.Length;
                }
            }
        }
    }

    /// <summary>The start that is the same with and without each of these jobs.</summary>
    public ReadOnlySpan<Candidate> UnaffectedBy(IEnumerable<Candidate> changed) =>
        _sequence.AsSpan(0, changed.Select(SettledLength).DefaultIfEmpty().Min());

    private int SettledLength(Candidate changed)
    {
        // The search does not notice the changed job while two things hold: a shorter shield remains, and at least
        // HeavierShields shields of any duration remain.
        var byShorter = 0;

        // Holds the greatest lengths so far, with the least of them on top.
        var byHeavier = new PriorityQueue<int, int>(Enumerable.Repeat((0, 0), HeavierShields));
        for (var position = _jobs.Length - 1; position >= 0; position--)
        {
            var shield = _jobs[position];
            if (shield.Weight <= changed.Weight || shield.JobIndex == changed.JobIndex)
            {
                continue;
            }

            var length = _shieldsUpTo[position];
            byHeavier.EnqueueDequeue(length, length);
            if (shield.Duration < changed.Duration)
            {
                byShorter = Math.Max(byShorter, length);
            }
        }

        return Math.Min(byShorter, byHeavier.Peek());
    }
}
