namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>Each job's figures, in queue order. A figure is null if the work was cancelled before it.</summary>
/// <param name="Worths">What the profit would lose without each job.</param>
/// <param name="EntryWeights">The weight above which each job is part of the optimum. It is infinite if none would
/// do.</param>
/// <param name="NextProcessor">What one more shared processor would add to the profit, before its own cost.</param>
internal sealed record Appraisal(
    IReadOnlyList<Valuation?> Worths,
    IReadOnlyList<Valuation?> EntryWeights,
    Valuation? NextProcessor
)
{
    public bool IsComplete => NextProcessor is not null && !Worths.Contains(null) && !EntryWeights.Contains(null);
}
