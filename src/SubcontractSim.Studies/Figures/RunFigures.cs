using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios;
using static SubcontractSim.Studies.Figures.Places;

namespace SubcontractSim.Studies.Figures;

/// <summary>
/// The figures of a whole run, in the order of JSON and CSV. A figure has a property if other code reads it.
/// </summary>
public static class RunFigures
{
    private const int FormatVersion = 1;

    public static Figure<Run> Status { get; } =
        new("status", "Status", EveryOutput | Headline | Table, run => run.Status.ToWord())
        {
            Format = null,
            Wording = DescribeStatus,
            LabelIn = run => HasBids(run) && run.Rivals is null ? "Status, given the bids" : "Status",
        };

    public static Figure<Run> Payoff { get; } =
        new("payoff", "Payoff", EveryOutput | Study | Headline | Table | StudyChart, run => run.Outcome.Payoff)
        {
            Meaning = "What the agents pay.",
            Unit = Unit.Money,
            Format = Format.Amount,
            IsEstimate = run => run.Outcome.HasEstimatedPayments,
        };

    public static Figure<Run> Profit { get; } =
        new("profit", "Profit", Output | Study | Headline | Table | StudyChart, run => run.Outcome.Profit)
        {
            Unit = Unit.Money,
            Format = Format.Amount,
            Topic = Topic.Costs,
            IsEstimate = Payoff.IsEstimate,
            Meaning = "The payoff less the cost.",
        };

    public static Figure<Run> Cost { get; } =
        new("cost", "Cost", Output | Study | Headline | Table | StudyChart, run => run.Outcome.Costs.Total)
        {
            Unit = Unit.Money,
            Format = Format.Amount,
            Topic = Topic.Costs,
            Meaning = "What the processors, the pieces and their time cost together.",
        };

    public static Figure<Run> Objective { get; } =
        new("objective", "Objective", EveryOutput | Study, run => run.Certificate.Objective)
        {
            Unit = Unit.Money,
            Topic = Topic.Costs,
        };

    public static Figure<Run> UpperBound { get; } =
        new("upper_bound", "Upper bound", EveryOutput | Study, run => run.Certificate.UpperBound) { Unit = Unit.Money };

    public static Figure<Run> Served { get; } =
        new("served", "Served", EveryOutput | Study | Table, run => run.Served) { Noun = "number served" };

    public static Figure<Run> ShareOfOptimum { get; } =
        new("share_of_optimum", "Share of the optimum", Output | Study, run => run.ShareOf(SharedOptimum(run)))
        {
            Format = Format.ShareOfGain,
            ShownIf = run => run.Rivals is not null,
            WhyUndefined = scope => scope.WhyNotShared ?? scope.WhyNoOptimum,
        };

    public static Figure<Run> ShareOfBound { get; } =
        new("share_of_bound", "Share of the upper bound", Output | Study | Table, run => run.Proof.Share)
        {
            LabelIn = _ => "Of bound",
            ShownIf = run => run.Rivals is not null && Topic.Arrivals.AppliesTo(run.Scenario),
            WhyUndefined = scope => scope.WhyNotShared,
            Format = Format.ShareOfGain,
        };

    public static Figure<Run> Savings { get; } =
        new("savings", "Savings", EveryOutput | Study | Table | StudyChart, run => run.Outcome.Savings)
        {
            Unit = Unit.Money,
            Format = Format.Amount,
            Topic = Topic.Bidding,
            Meaning = "What the time saved is worth to the agents, before they pay for it.",
        };

    public static Figure<Run> GreatestSavings { get; } =
        new("true_optimum", "Greatest savings", Study | Headline, run => run.SavingsProof?.Optimum)
        {
            Unit = Unit.Money,
            Format = Format.Amount,
            Topic = Topic.Bidding,
            LabelIn = run => $"Greatest savings{run.Draw.Scope.LessScheduleCosts}",
            WhyUndefined = scope => scope.WhyNoOptimum,
        };

    public static Figure<Run> Efficiency { get; } =
        new("efficiency", "Efficiency", EveryOutput | Study | Headline | Table | StudyChart, run => EfficiencyOf(run))
        {
            Format = Format.ShareOfGain,
            Topic = Topic.Bidding,
            Meaning = "Each run's savings over the greatest possible savings.",
            WhyUndefined = GreatestSavings.WhyUndefined,
        };

    public static Figure<Run> ShareKept { get; } =
        new("share_kept", "Share kept", Study | StudyChart, run => run.ShareOf(run.SavingsProof?.Optimum))
        {
            Format = Format.ShareOfGain,
            Topic = Topic.Bidding,
            IsEstimate = Payoff.IsEstimate,
            Meaning = "Each run's payoff over the greatest possible savings, which truthful agents would pay as bid.",
            WhyUndefined = GreatestSavings.WhyUndefined,
        };

    public static Figure<Run> Drift { get; } =
        new("drift", "Drift", EveryOutput | Study, run => run.Outcome.History?.Drift)
        {
            Format = Format.Share,
            Topic = Topic.Bidding,
        };

    public static IReadOnlyList<Figure<Run>> All { get; } =
    [
        new("format", "Format", EveryOutput, _ => FormatVersion),
        new("scenario", "Scenario", EveryOutput, run => run.Scenario.Name) { Format = null },
        new("seed", "Seed", EveryOutput, run => run.Scenario.Seed),
        new("replication", "Replication", EveryOutput, run => run.Draw.Replication),
        new("processors", "Processors", EveryOutput, run => run.Scenario.Terms.Processors),
        new("policy", "Policy", EveryOutput | Table, run => run.Policy.Name) { Format = null },
        new("method", "Method", EveryOutput | WideTable, run => run.Certificate.Method) { Format = null },
        new("antithetical", "Antithetical", EveryOutput | Study, run => run.IsAntithetical)
        {
            Format = Format.Share,
            WhyUndefined = scope => scope.InHindsight ? "its orders arrive over time" : null,
        },
        Status,
        Profit,
        Payoff,
        Cost,
        new("ceiling", "Upper bound", Headline, run => run.Proof.Ceiling)
        {
            Unit = Unit.Money,
            Wording = run => (run.Proof.IsOptimum ? Format.Amount : Format.AtMost).Write(run.Proof.Ceiling),
            LabelIn = run => (run.Proof.IsOptimum ? "Optimum" : "Upper bound") + run.Proof.Scope.BeforeOwning,
            ShownIf = run => !HasBids(run),
        },
        UpperBound,
        new("gap", "Gap", EveryOutput, run => run.Certificate.Gap) { Format = Format.Share },
        new("share_of_best", "Share of optimum", Headline | Table, run => run.ShareOf(BestPayoff(run)))
        {
            Format = Format.ShareOfGain,
            LabelIn = LabelShareOfBest,
            ShownIf = HasBest,
        },
        Served,
        ShareOfOptimum,
        ShareOfBound,
        new("mean_speedup", "Mean speedup", Study, run => MeanSpeedup(run)) { Unit = Unit.Time },
        new("mean_speedup_share", "Mean share of time saved", Study, run => MeanSpeedupShare(run))
        {
            Format = Format.Share,
        },
        new("speedup_gini", "Gini coefficient of the speedups", Study, run => Gini.Coefficient(Speedups(run)))
        {
            Noun = "Gini coefficient of the speedups",
        },
        Savings,
        new("net_savings", "Savings", Headline, run => run.NetSavings)
        {
            Unit = Unit.Money,
            Format = Format.Amount,
            Topic = Topic.Bidding,
            LabelIn = run => $"Savings{run.Draw.Scope.LessScheduleCosts}",
        },
        GreatestSavings,
        Efficiency,
        ShareKept,
        new("surplus", "Surplus", EveryOutput, run => run.Surplus) { Unit = Unit.Money, Topic = Topic.Bidding },
        new("pricing", "Pricing", EveryOutput, run => run.Scenario.Terms.Pricing.Name) { Format = null },
        Objective,
        new("payoff_is_estimate", "Estimated", EveryOutput, run => run.Outcome.HasEstimatedPayments),
        new("rounds", "Rounds", EveryOutput, run => run.Outcome.History?.Rounds ?? 1),
        Drift,
        .. TrafficFigures.All,
    ];

    /// <summary>The profit if there are costs, and otherwise the payoff.</summary>
    public static Figure<Run> Total(Run run) => Topic.Costs.AppliesTo(run.Scenario) ? Profit : Payoff;

    /// <summary>
    /// A result's headline figure: the <see cref="Total"/>, or the total's rate if there is a horizon.
    /// </summary>
    public static Figure<Run> Result(Func<Topic, bool> uses) =>
        (uses(Topic.Horizon), uses(Topic.Costs)) switch
        {
            (true, true) => TrafficFigures.ProfitRate,
            (true, false) => TrafficFigures.PayoffRate,
            (false, true) => Profit,
            (false, false) => Payoff,
        };

    public static Figure<Run> Result(Scenario scenario) => Result(topic => topic.AppliesTo(scenario));

    private static double? SharedOptimum(Run run) =>
        run.Rivals is not null && run.Proof.Scope.HasOptimum ? run.Proof.Optimum : null;

    /// <summary>Rounding may lift the savings above their optimum, but the share is at most 1.</summary>
    private static double? EfficiencyOf(Run run) => run.SavingsProof?.Share is { } share ? Math.Min(1, share) : null;

    private static bool HasBids(Run run) => Topic.Bidding.AppliesTo(run.Scenario);

    /// <summary>
    /// The status in words. A search without a proof shows its gap, because it may not have stopped at a limit.
    /// </summary>
    private static string DescribeStatus(Run run)
    {
        // A brief search may have proved the rule's schedule optimal.
        if (run is { Status: RunStatus.Feasible, Rivals: null, Proof.IsOptimal: true })
        {
            return RunStatus.Optimal.ToWord();
        }

        if (run.Status != RunStatus.Limit)
        {
            return run.Status.ToWord();
        }

        // Under pivotal pricing the gap does not measure the payoff, so it is not shown.
        var isPivotal = run.Scenario.Terms.Pricing is Pivotal;
        return isPivotal ? "unproved" : $"within {Rounded.PercentAtMost(run.Certificate.Gap)}";
    }

    private static bool HasBest(Run run) =>
        !run.Proof.Scope.InHindsight && (run.Rivals is not null || (!HasBids(run) && run.Proof.IsOptimum));

    private static double? BestPayoff(Run run) =>
        (HasBids(run) ? null : run.Proof.Optimum) ?? run.Rivals?.Max(rival => rival.NetPayoff);

    private static string LabelShareOfBest(Run run)
    {
        if (run.Rivals is null)
        {
            return "Share of optimum";
        }

        if (HasBids(run))
        {
            return "Of greatest";
        }

        return run.Proof.IsOptimum ? "Of optimum" : "Of best found";
    }

    /// <summary>The speedups of the agents that arrive after any warm-up.</summary>
    private static double[] Speedups(Run run)
    {
        var accounts = run.Outcome.Accounts;
        var speedups = new double[accounts.Length];
        var count = 0;
        for (var agent = 0; agent < accounts.Length; agent++)
        {
            if (run.Draw.IsMeasured(agent))
            {
                speedups[count] = accounts[agent].Speedup;
                count++;
            }
        }

        Array.Resize(ref speedups, count);
        return speedups;
    }

    private static double? MeanSpeedup(Run run) => Speedups(run) is [_, ..] speedups ? speedups.Average() : null;

    private static double? MeanSpeedupShare(Run run)
    {
        var agents = run.Draw.Agents;
        var accounts = run.Outcome.Accounts;
        var sum = 0.0;
        var count = 0;
        for (var agent = 0; agent < agents.Length; agent++)
        {
            if (run.Draw.IsMeasured(agent))
            {
                sum += accounts[agent].Speedup / agents[agent].Order.Duration;
                count++;
            }
        }

        return count > 0 ? sum / count : null;
    }
}
