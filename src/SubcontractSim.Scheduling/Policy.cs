using SubcontractSim.Scheduling.Policies;
using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling;

/// <summary>
/// A way to schedule the shared processors. Policies are stateless and safe to share between threads.
/// </summary>
public abstract class Policy
{
    private protected Policy(string name, string summary)
    {
        Name = name;
        Summary = summary;
    }

    /// <summary>
    /// <see cref="ShortestFirst"/> on antithetical instances, and otherwise <see cref="KeySequence"/>.
    /// </summary>
    public static Policy Standard { get; } = new StandardPolicy();

    /// <summary>
    /// The optimum, or the best schedule found within the work limit. Never worse than <see cref="ShortestFirst"/>,
    /// <see cref="KeySequence"/> or <see cref="FirstCome"/>.
    /// </summary>
    public static Policy Exact { get; } = new ExactPolicy();

    /// <summary>
    /// Every job, by rising duration. Optimal on antithetical instances without a set-up or a piece cost.
    /// </summary>
    public static Policy ShortestFirst { get; } = new ShortestFirstPolicy();

    /// <summary>
    /// The jobs that outweigh all longer ones. Under the default terms it earns at least half the envelope.
    /// </summary>
    public static Policy KeySequence { get; } = new KeySequencePolicy();

    /// <summary>Queue order: the market with no central planner.</summary>
    public static Policy FirstCome { get; } = new FirstComePolicy();

    /// <summary>Every job, by falling weight and then rising duration, on the processor that is free first.</summary>
    public static Policy HeaviestFirst { get; } = new HeaviestFirstPolicy();

    /// <summary>Every policy.</summary>
    public static IReadOnlyList<Policy> All { get; } =
    [Standard, Exact, ShortestFirst, KeySequence, FirstCome, HeaviestFirst];

    /// <summary>The policy's name in scenarios and results.</summary>
    public string Name { get; }

    /// <summary>What the policy does, as a phrase for people.</summary>
    public string Summary { get; }

    /// <summary>Whether the policy follows a fixed rule, and so neither searches nor waits.</summary>
    internal virtual bool IsRule => false;

    /// <summary>
    /// Whether the policy searches for the optimum, and can be stopped with its best schedule so far.
    /// </summary>
    internal virtual bool IsSearch => false;

    /// <summary>
    /// A policy that gives the same schedules but skips the work of a tight bound, for callers that do not read the
    /// gap.
    /// </summary>
    internal virtual Policy WithoutTightBound => this;

    /// <summary>
    /// The policy for a single subcontractor's use. A policy that holds resources returns a new policy, which the
    /// caller must dispose of.
    /// </summary>
    internal virtual Policy Employ() => this;

    /// <summary>
    /// Schedules an instance. A cancelled search does not throw: it returns its best schedule so far.
    /// </summary>
    public Solution Solve(Instance instance, SearchOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var effort = new Effort(options ?? new SearchOptions(), cancellation);
        return Solve(instance, effort);
    }

    /// <summary>Returns only the schedule, which a rule can build without computing a bound.</summary>
    internal virtual Schedule Plan(Instance instance, SearchOptions options, CancellationToken cancellation) =>
        Solve(instance, options, cancellation).Schedule;

    /// <summary>The policy's name.</summary>
    public override string ToString() => Name;

    private protected abstract Solution Solve(Instance instance, Effort effort);
}
