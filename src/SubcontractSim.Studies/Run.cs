using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies;

/// <summary>One policy's round on one draw.</summary>
public sealed record Run(Draw Draw, Policy Policy, Outcome Outcome)
{
    public Solution Solution => Outcome.Solution;

    public RunStatus Status => Solution.Status.ToRunStatus();

    public bool IsAntithetical => Solution.Schedule.Instance.IsAntithetical;

    public int Served => Types.Sum(type => type.Served);

    /// <summary>Every type of the scenario, in its order.</summary>
    public IReadOnlyList<TypeTotals> Types => field ??= TypeTotals.ForEachType(this);

    /// <summary>Each agent with its settlement, in arrival order.</summary>
    public IEnumerable<(Agent Agent, Settlement Settlement)> Agents => Draw.Agents.Zip(Outcome.Settlements);

    /// <summary>The optimum of a draw, if one of its runs has the exact policy's proof.</summary>
    public static double? OptimumAmong(IEnumerable<Run> runs)
    {
        var proved = runs.FirstOrDefault(run => run.Policy == Policy.Exact && run.Status == RunStatus.Optimal);
        return proved?.Solution.Payoff;
    }

    /// <summary>The payoff's share of a total. It is undefined if the total is unknown or 0.</summary>
    public double? ShareOf(double? total) => total > 0 ? Solution.Payoff / total : null;
}
