using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Pricing;

/// <summary>The caller's limits on the searches of one round.</summary>
/// <param name="Options">Its work limit applies to each search.</param>
/// <param name="PricingProgress">Told what share of the pivotal payments is done.</param>
/// <param name="Stop">Ends the searches with what they have found so far.</param>
public sealed record SearchControl(SearchOptions? Options, IProgress<double>? PricingProgress, CancellationToken Stop)
{
    public static SearchControl Until(CancellationToken stop) => new(Options: null, PricingProgress: null, stop);
}
