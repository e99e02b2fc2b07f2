using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies;

/// <summary>One policy's rounds on one draw. With several rounds, its figures are means over the last fifth.</summary>
public sealed class Run
{
    private readonly ReportedRounds _reported;
    private readonly Lazy<Shortfall?> _briefShortfall;

    internal Run(Draw draw, Policy policy, ReportedRounds reported, RoundHistory? history, double? trueOptimum)
    {
        _reported = reported;
        _briefShortfall = new Lazy<Shortfall?>(() => BriefSearch.FindShortfall(Solution));
        Draw = draw;
        Policy = policy;
        History = history;
        TrueOptimum = trueOptimum;
        Means = new MeansList(reported, draw.Agents.Length);
    }

    public Draw Draw { get; }

    public Policy Policy { get; }

    /// <summary>Null if there was one round.</summary>
    public RoundHistory? History { get; }

    /// <summary>The last round.</summary>
    public Outcome Outcome => _reported.Last;

    /// <summary>The last round's solution. It has the policy's weights, so its payoff may not be the run's.</summary>
    public Solution Solution => Outcome.Solution;

    /// <summary>The sum of the payments.</summary>
    public double Payoff => _reported.Payoff;

    /// <summary>The sum of true weight times speedup.</summary>
    public double Savings => _reported.Savings;

    /// <summary>What the agents keep of the savings.</summary>
    public double Surplus => Types.Sum(type => type.Surplus);

    /// <summary>The sum of the policy's weight times speedup. It is the payoff unless the pricing is pivotal.</summary>
    public double Objective => _reported.Objective;

    /// <summary>No schedule has a greater <see cref="Objective"/> for the same bids.</summary>
    public double UpperBound => _reported.UpperBound;

    public double Gap => UpperBound > 0 ? 1 - (Objective / UpperBound) : 0;

    /// <summary>What is proved of the <see cref="Objective"/>. An estimated payment makes it a limit too.</summary>
    public RunStatus Status => _reported.Status;

    /// <summary>Whether a pivotal payment rests on a search that ended without a proof.</summary>
    public bool HasEstimatedPayments => _reported.HasEstimatedPayments;

    /// <summary>
    /// The greatest savings of any schedule, if a search proved them. When the policy sees the true weights, only the
    /// exact policy's run has them, unless a study measures them.
    /// </summary>
    public double? TrueOptimum { get; }

    public double? Efficiency => EfficiencyGiven(TrueOptimum);

    /// <summary>Of the true weights.</summary>
    public bool IsAntithetical => (Draw.IsPlain ? Solution.Schedule.Instance : Draw.TrueInstance).IsAntithetical;

    public double Served => Types.Sum(type => type.Served);

    /// <summary>How far the last round's schedule is from the optimum, if a brief search proves one.</summary>
    public Shortfall? BriefShortfall => _briefShortfall.Value;

    /// <summary>Every type of the scenario, in its order.</summary>
    public IReadOnlyList<TypeTotals> Types => field ??= TypeTotals.ForEachType(Draw, _reported);

    /// <summary>Each agent with its settlement in the last round, in arrival order.</summary>
    public IEnumerable<(Agent Agent, Settlement Settlement)> Agents => Draw.Agents.Zip(Outcome.Settlements);

    /// <summary>Each agent's means, in arrival order.</summary>
    public IReadOnlyList<AgentMeans> Means { get; }

    /// <summary>Each agent's mean speedup, in arrival order.</summary>
    internal double[] Speedups => field ??= _reported.ListSpeedups();

    /// <summary>
    /// The greatest payoff for a draw's bids, if one of its runs has the exact policy's proof. There is none under
    /// pivotal pricing, which does not maximise the payoff, or with learners, whose bids depend on the policy.
    /// </summary>
    public static double? OptimumAmong(IEnumerable<Run> runs)
    {
        var proved = runs.FirstOrDefault(run => run.Policy == Policy.Exact && run.Status == RunStatus.Optimal);
        if (proved is null || proved.Draw.HasLearners || proved.Draw.Scenario.Terms.Pricing is Pivotal)
        {
            return null;
        }

        return proved.Payoff;
    }

    /// <summary>The <see cref="TrueOptimum"/> of a draw, if one of its runs has it.</summary>
    public static double? TrueOptimumAmong(IEnumerable<Run> runs) => runs.Max(run => run.TrueOptimum);

    /// <summary>The payoff's share of a total. It is undefined if the total is unknown or 0.</summary>
    public double? ShareOf(double? total) => total > 0 ? Payoff / total : null;

    /// <summary>The savings' share of the true optimum. It is undefined if that is unknown or 0.</summary>
    /// <remarks>Rounding may lift the savings above the optimum, but the share is at most 1.</remarks>
    public double? EfficiencyGiven(double? trueOptimum) =>
        trueOptimum > 0 ? Math.Min(1, Savings / trueOptimum.Value) : null;

    private sealed class MeansList(ReportedRounds reported, int count) : IReadOnlyList<AgentMeans>
    {
        public int Count => count;

        public AgentMeans this[int index] => reported.MeansOf(index);

        public IEnumerator<AgentMeans> GetEnumerator()
        {
            for (var agent = 0; agent < count; agent++)
            {
                yield return reported.MeansOf(agent);
            }
        }

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
