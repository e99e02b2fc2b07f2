using System.Diagnostics.CodeAnalysis;
using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling;

/// <summary>A scheduling problem: jobs in queue order, and the number of shared processors.</summary>
public sealed class Instance
{
    private readonly Job[] _jobs;

    /// <summary>The most shared processors an instance may have.</summary>
    public static int MaxProcessors => 1000;

    /// <summary>Makes an instance. Ties between jobs are broken by their order here.</summary>
    /// <exception cref="ArgumentException">A job is <c>default</c>, or the processors are out of range.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "It is released, and no call fits both overloads.")]
    public Instance(IEnumerable<Job> jobs, int processors = 1)
        : this(jobs, processors, ProcessorTerms.Ideal) { }

    /// <summary>Makes an instance whose processors have a speed, a set-up or costs.</summary>
    /// <exception cref="ArgumentException">A job is <c>default</c>, or the processors are out of range.</exception>
    public Instance(IEnumerable<Job> jobs, int processors, ProcessorTerms terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        ArgumentNullException.ThrowIfNull(jobs);
        ArgumentOutOfRangeException.ThrowIfLessThan(processors, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(processors, MaxProcessors);
        _jobs = [.. jobs];
        Processors = processors;
        Terms = terms;
        Sorted = new Candidate[_jobs.Length];
        for (var i = 0; i < _jobs.Length; i++)
        {
            var job = _jobs[i];
            if (job.Duration <= 0)
            {
                throw new ArgumentException($"The job at index {i} has no duration.", nameof(jobs));
            }

            Sorted[i] = new Candidate(i, job.Duration, Math.Max(0, terms.NetWeight(job.Weight)));
        }

        Array.Sort(Sorted);
        IsAntithetical = AreAntithetical(Sorted);
    }

    private Instance(Instance original, int processors)
    {
        _jobs = original._jobs;
        Terms = original.Terms;
        Processors = processors;
        Sorted = original.Sorted;
        IsAntithetical = original.IsAntithetical;
    }

    /// <summary>The jobs, in queue order.</summary>
    public IReadOnlyList<Job> Jobs => field ??= _jobs.AsReadOnly();

    /// <summary>The number of identical shared processors.</summary>
    public int Processors { get; }

    /// <summary>The processors' speed, set-up and costs.</summary>
    public ProcessorTerms Terms { get; }

    /// <summary>
    /// Whether each job is at least as heavy, net of the cost of time, as every job that is at least as long.
    /// </summary>
    public bool IsAntithetical { get; }

    /// <summary>The jobs, shortest first, with their net weights. A negative net weight counts as 0.</summary>
    internal Candidate[] Sorted { get; }

    /// <summary>The jobs, for loops that run in every plan.</summary>
    internal ReadOnlySpan<Job> JobSpan => _jobs;

    /// <summary>
    /// Gains that differ by no more than this margin count as equal, and a policy keeps the first of them. The margin
    /// is 0 unless the durations were worked out on a market's clock, where their last digits depend on the unit of
    /// time.
    /// </summary>
    internal double TieMargin { get; init; }

    /// <summary>
    /// The reason for each job's treatment, which a policy fills in as it decides. Null unless someone will read the
    /// reasons.
    /// </summary>
    internal Reason?[]? Reasons { get; init; }

    /// <summary>
    /// The state of the market's clock, or null if the plan is not made on a clock. An instance for a search must have
    /// no situation.
    /// </summary>
    internal Situation? Situation { get; init; }

    internal PieceModel Model => new(Terms);

    /// <summary>The same jobs on one more processor, which may be one more than <see cref="MaxProcessors"/>.</summary>
    internal Instance WithOneMoreProcessor() => new(this, Processors + 1);

    private static bool AreAntithetical(Candidate[] sorted)
    {
        for (var i = 1; i < sorted.Length; i++)
        {
            var previous = sorted[i - 1];
            var job = sorted[i];
            if (job.Weight > previous.Weight)
            {
                return false;
            }

            if (job.Duration == previous.Duration && job.Weight != previous.Weight)
            {
                return false;
            }
        }

        return true;
    }
}
