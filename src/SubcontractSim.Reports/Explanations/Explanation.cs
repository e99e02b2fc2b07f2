using SubcontractSim.Market;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Explanations;

/// <summary>The exact policy's run, with what each agent is worth to it. A null figure was not worked out.</summary>
internal sealed class Explanation
{
    /// <param name="appraisal">Null if only one agent was appraised.</param>
    public Explanation(Run run, Appraisal? appraisal, AgentFocus? focus)
    {
        Run = run;
        Focus = focus;
        NextProcessor = appraisal?.NextProcessor is { } gain ? LessItsCost(gain) : null;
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

    /// <summary>In queue order.</summary>
    public IReadOnlyList<ExplainedAgent> Agents { get; }

    /// <summary>Net of what that processor costs, so it may be negative.</summary>
    public Valuation? NextProcessor { get; }

    /// <summary>The agent that the user asked about, if any.</summary>
    public AgentFocus? Focus { get; }

    private Valuation LessItsCost(Valuation gain)
    {
        var cost = Run.Outcome.Costs.Processors / Run.Scenario.Terms.Processors;
        var net = gain.Value - cost;
        return gain with { Value = Math.Abs(net) <= Tolerance.Rounding * cost ? 0 : net };
    }
}

internal sealed record ExplainedAgent(AgentResult Result, Valuation? Worth, Valuation? EntryWeight)
{
    public Agent Agent => Result.Agent;

    public Account Account => Result.Account;

    public ExplainedAgent AsServed() => this with { Result = Result.AsServed() };
}
