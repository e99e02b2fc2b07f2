using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>What the subcontractor offers, and how often. The defaults are the paper's market.</summary>
public sealed record Terms
{
    public int Processors { get; init; } = 1;

    /// <summary>The processors' speed and set-up, and the costs of pieces and time.</summary>
    public ProcessorTerms Processor { get; init; } = ProcessorTerms.Ideal;

    /// <summary>The cost of each processor that is owned, whether it is used or not.</summary>
    public double ProcessorCost { get; init; }

    /// <summary>The rent of each processor for each unit of time in the <see cref="TradingPeriod"/>.</summary>
    public double Rent { get; init; }

    public bool HasOwningCosts => ProcessorCost > 0 || Rent > 0;

    public bool HasCosts => HasOwningCosts || Processor.PieceCost > 0 || Processor.TimeCost > 0;

    public PricingRule Pricing { get; init; } = PricingRule.Default;

    /// <summary>Whether a new plan may cut a running piece short.</summary>
    public bool Interrupts { get; init; } = true;

    /// <summary>
    /// Orders arrive from 0 until this time. Null if the orders alone decide how long the market lasts.
    /// </summary>
    public double? Horizon { get; init; }

    /// <summary>Rates and means leave out the time before this.</summary>
    public double WarmUp { get; init; }

    /// <summary>How often the same agents meet.</summary>
    public int Rounds { get; init; } = 1;

    /// <summary>The problem of scheduling these jobs on the subcontractor's processors.</summary>
    public Instance CreateInstance(IEnumerable<Job> jobs) => new(jobs, Processors, Processor);
}
