namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>A what-if answer. It is an estimate unless every optimum behind it was proved.</summary>
internal readonly record struct Valuation(double Value, bool IsProved)
{
    /// <summary>Whether this is the entry weight of a job that no weight gets in.</summary>
    public bool IsOutOfReach => double.IsPositiveInfinity(Value);
}
