namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>A what-if answer. It is an estimate unless every optimum behind it was proved.</summary>
internal readonly record struct Valuation(double Value, bool IsProved);
