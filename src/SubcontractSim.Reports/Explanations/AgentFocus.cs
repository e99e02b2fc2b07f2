using SubcontractSim.Market;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Explanations;

/// <summary>All that is known of one agent's place in the optimum.</summary>
/// <param name="index">The agent's place in the queue.</param>
/// <param name="appraisal">Null if the work stopped before it was done.</param>
internal sealed class AgentFocus(Run run, int index, JobAppraisal? appraisal)
{
    public Run Run => run;

    public int Index => index;

    public ExplainedAgent Subject { get; } =
        new(
            new AgentResult(run.Draw.Agents[index], run.Outcome.Accounts[index]),
            appraisal?.Worth,
            appraisal?.EntryWeight
        );

    public bool IsComplete => appraisal is not null;

    /// <summary>Whether every optimum behind the steps and the others was proved.</summary>
    public bool IsProved => appraisal is { IsProved: true };

    public IReadOnlyList<SpeedupStep> Steps => appraisal?.Steps ?? [];

    /// <summary>The agents whose speedups depend on this one's presence, the greatest loss first.</summary>
    public IReadOnlyList<AffectedAgent> Affected => field ??= [.. appraisal?.Changes.Select(ToAffected) ?? []];

    private AffectedAgent ToAffected(SpeedupChange change) =>
        new(run.Draw.Agents[change.Job], change.Without, change.With);
}

/// <summary>Another agent's speedup without the agent in focus, and with it.</summary>
internal sealed record AffectedAgent(Agent Agent, double SpeedupWithout, double SpeedupWith)
{
    public double Loss => SpeedupWithout - SpeedupWith;
}
