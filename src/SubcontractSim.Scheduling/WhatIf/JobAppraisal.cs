namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>How one job's place in the optimum depends on its weight.</summary>
/// <param name="Worth">What the profit would lose without it.</param>
/// <param name="EntryWeight">The weight above which it is part of the optimum.</param>
/// <param name="Steps">Its speedup, by rising weight. The first step is at the entry weight, and below it is 0. There
/// are none if no weight gets it in.</param>
/// <param name="Changes">
/// The other jobs whose speedups depend on its presence, the greatest loss first. A served job is taken at its own
/// weight, and a refused one just above its entry weight.
/// </param>
/// <param name="IsProved">Whether the steps and the changes are proved.</param>
internal sealed record JobAppraisal(
    Valuation Worth,
    Valuation EntryWeight,
    IReadOnlyList<SpeedupStep> Steps,
    IReadOnlyList<SpeedupChange> Changes,
    bool IsProved
);

/// <summary>A job's speedup from this weight up to that of the next step. The last step has no end.</summary>
internal readonly record struct SpeedupStep(double FromWeight, double Speedup);

/// <summary>Another job's speedup without the appraised job and with it. It is 0 where it is not served.</summary>
internal readonly record struct SpeedupChange(int Job, double Without, double With);
