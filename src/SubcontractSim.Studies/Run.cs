using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies;

/// <summary>One policy's outcome on one draw, with what else is known of that draw.</summary>
/// <param name="TrueOptimum">
/// The greatest savings of any schedule, less the costs of its pieces and time, if a search proved them. When the
/// policy sees the true weights, only the exact policy's run has them, unless a study measures them.
/// </param>
public sealed record Run(Draw Draw, Policy Policy, Outcome Outcome, double? TrueOptimum)
{
    private readonly Lazy<double?> _briefOptimum = new(() => BriefSearch.FindOptimum(Draw));

    /// <summary>The runs that this one is compared with, itself among them. Null if it stands alone.</summary>
    public IReadOnlyList<Run>? Rivals { get; private init; }

    public Scenario Scenario => Draw.Scenario;

    public Certificate Certificate => Outcome.Certificate;

    /// <summary>What is proved of the objective. An estimated payment makes it a limit too.</summary>
    public RunStatus Status => Outcome.HasEstimatedPayments ? RunStatus.Limit : Certificate.Status.ToRunStatus();

    /// <summary>Of the true weights.</summary>
    public bool IsAntithetical =>
        Topic.Bidding.AppliesTo(Scenario) ? Draw.TrueInstance.IsAntithetical : Certificate.IsAntithetical;

    /// <summary>The savings' share of the true optimum. It is undefined if that is unknown or 0.</summary>
    /// <remarks>Rounding may lift the savings above the optimum, but the share is at most 1.</remarks>
    public double? Efficiency =>
        TrueOptimum > 0 ? Math.Min(1, (Outcome.Savings - Outcome.Costs.OfSchedule) / TrueOptimum.Value) : null;

    /// <summary>The payoff less the costs of pieces and time. Bounds, optima and shares refer to it.</summary>
    public double NetPayoff => Outcome.Payoff - Outcome.Costs.OfSchedule;

    /// <summary>The least upper bound of this run and its rivals. Learners' bids differ from one to the next.</summary>
    public double LeastBound =>
        Rivals is null || Scenario.HasLearners
            ? Certificate.UpperBound
            : Rivals.Min(rival => rival.Certificate.UpperBound);

    public double Served => Types.Sum(type => type.Served);

    /// <summary>What the agents keep of the savings.</summary>
    public double Surplus => Types.Sum(type => type.Surplus);

    /// <summary>Every type of the scenario, in its order.</summary>
    public IReadOnlyList<TypeTotals> Types => field ??= TypeTotals.ForEachType(Draw, Outcome);

    public IEnumerable<AgentResult> Agents => AgentsIn(Outcome);

    /// <summary>
    /// The greatest net payoff for the draw's bids, if a rival's search has proved it. There is none under pivotal
    /// pricing, which does not maximise the payoff, or with learners, whose bids depend on the policy.
    /// </summary>
    public double? RivalsOptimum
    {
        get
        {
            var proved = Rivals?.FirstOrDefault(run => run.Policy.SeeksOptimum && run.Status == RunStatus.Optimal);
            return PointPricing.From(Scenario).HasOptimum ? proved?.NetPayoff : null;
        }
    }

    /// <summary>
    /// The greatest net payoff where agents pay their weights, if this run or a rival has proved it, or else a brief
    /// search does.
    /// </summary>
    public double? KnownOptimum
    {
        get
        {
            if (Status == RunStatus.Optimal)
            {
                return NetPayoff;
            }

            return Policy.SeeksOptimum || Rivals is not null || Scenario.HasArrivals
                ? RivalsOptimum
                : _briefOptimum.Value;
        }
    }

    /// <summary>Sets runs on one draw side by side, so that each knows what any of them has proved.</summary>
    public static IReadOnlyList<Run> Compare(IReadOnlyList<Run> runs)
    {
        var trueOptimum = runs.Max(run => run.TrueOptimum);
        return [.. runs.Select(run => run with { Rivals = runs, TrueOptimum = trueOptimum })];
    }

    /// <summary>Each agent with its account in one of the run's rounds.</summary>
    public IEnumerable<AgentResult> AgentsIn(Outcome round) =>
        Draw.Agents.Zip(round.Accounts, (agent, account) => new AgentResult(agent, account));

    /// <summary>The net payoff's share of a total. It is undefined if the total is unknown or 0.</summary>
    public double? ShareOf(double? total) => total > 0 ? NetPayoff / total : null;
}

/// <summary>An agent with its account.</summary>
public readonly record struct AgentResult(Agent Agent, Account Account)
{
    /// <summary>As tables and plans show it: without pieces that are too short to count as service.</summary>
    public AgentResult AsServed() => Account.IsServed ? this : this with { Account = Account with { Pieces = [] } };
}
