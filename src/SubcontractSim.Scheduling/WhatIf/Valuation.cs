namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// A what-if answer. It is an estimate if an optimum behind it was not proved, or if that proof's tolerance swamps it.
/// </summary>
internal readonly record struct Valuation(double Value, bool IsProved)
{
    /// <summary>Whether this is the entry weight of a job that no weight gets in.</summary>
    public bool IsOutOfReach => double.IsPositiveInfinity(Value);

    public Valuation EstimateIf(bool isDoubtful) => this with { IsProved = IsProved && !isDoubtful };
}
