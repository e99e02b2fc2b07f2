using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Proofs;

namespace SubcontractSim.Studies;

/// <summary>One policy's outcome on one draw, with what else is known of that draw.</summary>
public sealed class Run(Draw draw, Policy policy, Outcome outcome)
{
    public Draw Draw => draw;

    public Policy Policy => policy;

    public Outcome Outcome => outcome;

    /// <summary>The runs that this one is compared with, itself among them. Null if it stands alone.</summary>
    public IReadOnlyList<Run>? Rivals { get; private init; }

    /// <summary>
    /// The proof about what the policy maximises. It comes from the run itself, and from its rivals or a brief search.
    /// </summary>
    public Proof Proof
    {
        get => field ??= BriefSearch.Tighten(Proof.Of(this), draw);
        private init;
    }

    /// <summary>
    /// The proof about the savings. Null unless a search has proved their optimum. When the policy sees the true
    /// weights, only the run of exact has this proof, unless a study measures it.
    /// </summary>
    public Proof? SavingsProof { get; private init; }

    /// <summary>The peak of the orders in hand in the last round.</summary>
    public Peak Peak => field ??= Peak.Of(draw, outcome.LastRound);

    public Scenario Scenario => draw.Scenario;

    public Certificate Certificate => outcome.Certificate;

    /// <summary>What the run has proved by itself. The status is Limit if any payment is an estimate.</summary>
    public RunStatus Status => outcome.HasEstimatedPayments ? RunStatus.Limit : Certificate.Status.ToRunStatus();

    /// <summary>
    /// Whether the true weights are antithetical. Null for orders over time, where the property proves nothing.
    /// </summary>
    public bool? IsAntithetical =>
        draw.Scope switch
        {
            { InHindsight: true } => null,
            { Figure: ProvedFigure.Payoff } => Certificate.IsAntithetical,
            _ => draw.TrueInstance.IsAntithetical,
        };

    /// <summary>The payoff less the costs of pieces and time.</summary>
    public double NetPayoff => outcome.Payoff - outcome.Costs.OfSchedule;

    /// <summary>The savings less the costs of pieces and time.</summary>
    public double NetSavings => outcome.Savings - outcome.Costs.OfSchedule;

    public double Served => Types.Sum(type => type.Served);

    /// <summary>What the agents keep of the savings.</summary>
    public double Surplus => Types.Sum(type => type.Surplus);

    /// <summary>Every type of the scenario, in its order.</summary>
    public IReadOnlyList<TypeTotals> Types => field ??= TypeTotals.ForEachType(draw, outcome);

    public IEnumerable<AgentResult> Agents => AgentsIn(outcome);

    /// <summary>Sets runs on one draw side by side, so that each knows what any of them has proved.</summary>
    public static IReadOnlyList<Run> Compare(IReadOnlyList<Run> runs)
    {
        var proofs = runs.Select(Proof.Of).ToList();
        var greatestSavings = runs.Max(run => run.SavingsProof?.Optimum);
        return [.. runs.Zip(proofs, WithRivals)];

        Run WithRivals(Run run, Proof own) =>
            new(run.Draw, run.Policy, run.Outcome)
            {
                Rivals = runs,
                Proof = own.SharedWith(proofs),
                SavingsProof = run.ProveSavings(greatestSavings),
            };
    }

    public AgentResult AgentAt(int agent) => new(draw.Agents[agent], outcome.Accounts[agent]);

    /// <summary>Each agent with its account in one of the run's rounds.</summary>
    public IEnumerable<AgentResult> AgentsIn(Outcome round) =>
        draw.Agents.Zip(round.Accounts, (agent, account) => new AgentResult(agent, account));

    /// <summary>The net payoff's share of a total. It is undefined if the total is unknown or 0.</summary>
    public double? ShareOf(double? total) => total > 0 ? NetPayoff / total : null;

    internal Run WithGreatestSavings(double? optimum) =>
        new(draw, policy, outcome) { SavingsProof = ProveSavings(optimum) };

    private Proof? ProveSavings(double? optimum) =>
        optimum is { } ceiling
            ? new Proof(draw.Scope with { Figure = ProvedFigure.Savings }, NetSavings, ceiling, IsOptimum: true)
            : null;
}

/// <summary>An agent with its account.</summary>
public readonly record struct AgentResult(Agent Agent, Account Account)
{
    /// <summary>As tables and plans show it: without pieces that are too short to count as service.</summary>
    public AgentResult AsServed() => Account.IsServed ? this : this with { Account = Account with { Pieces = [] } };
}
