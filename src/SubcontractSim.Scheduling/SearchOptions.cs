namespace SubcontractSim.Scheduling;

/// <summary>How far <see cref="Policy.Exact"/> searches. The other policies do not search.</summary>
public sealed record SearchOptions
{
    /// <summary>
    /// The most work to do, in steps of a few nanoseconds. Work is counted and not timed, so a limit gives the same
    /// result on every machine. The default amounts to a few seconds. If the searches end without a proof, up to
    /// half as much again goes into lowering the upper bound.
    /// </summary>
    public long WorkLimit { get; init; } = 400_000_000;

    /// <summary>Told now and then, on the searching thread, what share of the work limit is used.</summary>
    public IProgress<double>? Progress { get; init; }
}
