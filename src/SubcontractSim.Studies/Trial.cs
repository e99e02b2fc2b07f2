namespace SubcontractSim.Studies;

/// <summary>The unit of a study's work: every policy on one draw. Points and replications count from 1.</summary>
public readonly record struct Trial(int Point, int Replication);

/// <summary>A played trial.</summary>
/// <param name="Runs">One for each of the study's policies, in their order.</param>
public sealed record TrialResult(Trial Trial, IReadOnlyList<RunRecord> Runs)
{
    internal bool HasFailedRun => Runs.Any(run => run.Status == RunStatus.Failed);
}
