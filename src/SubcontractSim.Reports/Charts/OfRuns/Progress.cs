namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>How much of a schedule a step has reached.</summary>
/// <param name="IsPlaced">Whether the pieces of the job with this index are shown yet.</param>
/// <param name="Now">The time on the market's clock after which nothing is shown, if there is one.</param>
internal sealed record Progress(Func<int, bool> IsPlaced, double? Now = null)
{
    public static Progress Finished { get; } = new(_ => true);
}
