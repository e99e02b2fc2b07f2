namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// A what-if answer. The answer is an estimate if an optimum behind it was not proved, or if it is too small for that
/// proof's tolerance.
/// </summary>
internal readonly record struct Valuation(double Value, bool IsProved)
{
    /// <summary>Whether this is the entry weight of a job that no weight gets in.</summary>
    public bool IsOutOfReach => double.IsPositiveInfinity(Value);

    public Valuation EstimateIf(bool isDoubtful) => this with { IsProved = IsProved && !isDoubtful };
}
