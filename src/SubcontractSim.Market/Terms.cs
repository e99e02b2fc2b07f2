using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>What the subcontractor offers, and how often. The defaults are the paper's market.</summary>
public sealed record Terms
{
    public int Processors { get; init; } = 1;

    /// <summary>Their speed, their set-up, and the costs of pieces and time.</summary>
    public ProcessorTerms Processor { get; init; } = ProcessorTerms.Ideal;

    /// <summary>For each processor that is owned, used or not.</summary>
    public double ProcessorCost { get; init; }

    public bool HasCosts => ProcessorCost > 0 || Processor.PieceCost > 0 || Processor.TimeCost > 0;

    public PricingRule Pricing { get; init; } = PricingRule.Default;

    /// <summary>Whether a new plan may cut a running piece short.</summary>
    public bool Interrupts { get; init; } = true;

    /// <summary>How often the same agents meet.</summary>
    public int Rounds { get; init; } = 1;

    /// <summary>The problem of scheduling these jobs on the subcontractor's processors.</summary>
    public Instance CreateInstance(IEnumerable<Job> jobs) => new(jobs, Processors, Processor);
}
