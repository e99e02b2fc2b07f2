using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts;

/// <summary>What an axis of results shows.</summary>
internal sealed record Measure(string Title, bool IsShare = false)
{
    /// <summary>A range that holds 0, so that sizes are not overstated, and every interval.</summary>
    public static (double Min, double Max) Range(IEnumerable<Estimate> estimates)
    {
        var defined = estimates.Where(estimate => estimate.Mean is not null).ToList();
        var low = Math.Min(0, defined.Min(estimate => estimate.Low ?? estimate.Mean) ?? 0);
        var high = defined.Max(estimate => estimate.High ?? estimate.Mean) ?? 0;
        return (
            1.04 * low,
            high > 0 ? 1.04 * high
            : low < 0 ? 0
            : 1
        );
    }
}
