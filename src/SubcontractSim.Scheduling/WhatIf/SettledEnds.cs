using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// Both ends of the optimum that a change leaves as they are. A sequence read backwards, with durations and weights
/// exchanged, earns the same. So the settled end is the settled start of that mirror image.
/// </summary>
internal sealed class SettledEnds(Candidate[] sorted, CancellationToken cancellation)
{
    private static readonly SearchOptions EachEnd = new() { WorkLimit = 80_000_000 };

    private readonly SettledStart _forward = new(sorted, new Effort(EachEnd, cancellation));
    private readonly SettledStart _backward = new(Mirror.Sorted(sorted), new Effort(EachEnd, cancellation));
    private readonly int _indexLimit = sorted.Max(job => job.JobIndex) + 1;

    /// <summary>What is left to solve of some jobs, which differ from the original ones by the changed ones.</summary>
    public Window WindowAround(Candidate[] jobs, IReadOnlyList<Candidate> changed)
    {
        var start = _forward.UnaffectedBy(changed).ToArray();
        var mirroredEnd = _backward.UnaffectedBy(changed.Select(Mirror.Job)).ToArray();
        var end = Array.ConvertAll(mirroredEnd, Mirror.Job);
        Array.Reverse(end);

        // The two ends are settled separately, so they are used together only if they have no job in common.
        var isInEnd = new bool[_indexLimit];
        foreach (var job in end)
        {
            isInEnd[job.JobIndex] = true;
        }

        var overlaps = Array.Exists(start, job => isInEnd[job.JobIndex]);
        return new Window(jobs, start, overlaps ? [] : end);
    }
}
