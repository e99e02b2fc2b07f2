namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// The part of a sequence between a fixed start and a fixed end. It is a problem of the same kind, once the start's
/// time is taken off every duration and the end's price off every weight.
/// </summary>
internal sealed class Window
{
    private readonly Candidate[] _start;
    private readonly Candidate[] _end;
    private readonly Dictionary<int, Candidate> _originals = [];

    public Window(Candidate[] jobs, Candidate[] start, Candidate[] end)
    {
        _start = start;
        _end = end;
        var time = start.Aggregate(0.0, (before, job) => (before + job.Duration) / 2);
        var price = Enumerable.Reverse(end).Aggregate(0.0, (after, job) => (after + job.Weight) / 2);
        bool CanRunInside(Candidate job) => job.Duration > time && job.Weight > price;

        foreach (var job in Array.FindAll(jobs, CanRunInside))
        {
            _originals.Add(job.JobIndex, job);
        }

        foreach (var job in Array.FindAll([.. start, .. end], CanRunInside))
        {
            _originals.Remove(job.JobIndex);
        }

        Jobs =
        [
            .. _originals.Values.Select(job => new Candidate(job.JobIndex, job.Duration - time, job.Weight - price)),
        ];
        Array.Sort(Jobs);
    }

    /// <summary>The jobs of the smaller problem, sorted.</summary>
    public Candidate[] Jobs { get; }

    /// <summary>The whole sequence, given that of the smaller problem.</summary>
    public Candidate[] Surround(IEnumerable<Candidate> inside) =>
        [.. _start, .. inside.Select(job => _originals[job.JobIndex]), .. _end];
}
