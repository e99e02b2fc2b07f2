namespace SubcontractSim.Studies.Storage;

/// <summary>A row of the table of runs. The ids are those of the <see cref="Catalog"/>.</summary>
/// <param name="Values">
/// Those of the metric set, in its order, with NaN for undefined. A reader uses the array again for its next row.
/// </param>
internal readonly record struct RunRow(
    long PointId,
    long Replication,
    long PolicyId,
    long MetricSetId,
    long Status,
    string? Error,
    double[] Values
)
{
    /// <summary>Whether this row's key is greater than another's, as that of the next row in the table is.</summary>
    public bool Follows(RunRow other) =>
        (PointId, Replication, PolicyId).CompareTo((other.PointId, other.Replication, other.PolicyId)) > 0;
}
