namespace SubcontractSim.Studies;

/// <summary>The unit of a study's work: every policy on one draw. Points and replications count from 1.</summary>
public readonly record struct Trial(int Point, int Replication);

/// <summary>A played trial.</summary>
/// <param name="Runs">One for each of the study's policies, in their order.</param>
public sealed record TrialResult(Trial Trial, IReadOnlyList<RunRecord> Runs);

/// <summary>What a study keeps of a run.</summary>
/// <param name="Values">
/// One for each of the study's metrics, the payoff first, packed with NaN for undefined. A failed run has none.
/// </param>
/// <param name="Error">Why the run failed, if it did.</param>
public sealed record RunRecord(RunStatus Status, double[] Values, string? Error = null)
{
    public double? Payoff => this[0];

    public double? this[int metric] => metric < Values.Length && !double.IsNaN(Values[metric]) ? Values[metric] : null;
}
