using SubcontractSim.Market;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Content;

/// <summary>The exact policy's run, with what each agent is worth to it. A null figure was not worked out.</summary>
internal sealed class Explanation
{
    /// <param name="appraisal">Null if only one agent was appraised.</param>
    public Explanation(Run run, Appraisal? appraisal, AgentFocus? focus)
    {
        Run = run;
        Focus = focus;
        NextProcessor = appraisal?.NextProcessor;
        Agents = [.. run.Agents.Select(Explain)];

        ExplainedAgent Explain(AgentResult row, int index)
        {
            if (index == focus?.Index && focus.IsComplete)
            {
                return focus.Subject;
            }

            return new(row, appraisal?.Worths[index], appraisal?.EntryWeights[index]);
        }
    }

    public Run Run { get; }

    /// <summary>In arrival order.</summary>
    public IReadOnlyList<ExplainedAgent> Agents { get; }

    public Valuation? NextProcessor { get; }

    /// <summary>The agent that the user asked about, if any.</summary>
    public AgentFocus? Focus { get; }
}

internal sealed record ExplainedAgent(AgentResult Result, Valuation? Worth, Valuation? EntryWeight)
{
    public Agent Agent => Result.Agent;

    public Account Account => Result.Account;

    public ExplainedAgent AsServed() => this with { Result = Result.AsServed() };
}
