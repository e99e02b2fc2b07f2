using SubcontractSim.Input;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>
/// The sentences that sum up runs with a pricing, a bidding or rounds of their own. A policy sees only bids, so its
/// proofs hold only for those bids, and nothing here is called the optimum of the payoff.
/// </summary>
internal static class BiddingStory
{
    public const string LearningCaution =
        "The result depends on the learning rule: agents that learn in another way may bid otherwise.";

    public static string Answer(IReadOnlyList<Run> runs)
    {
        var best = RunStory.Best(runs);
        return best.History is { } history
            ? $"The greatest mean payoff in {ReportedRounds(history)} is {best.PayoffText()}, under {best.Policy}."
            : $"The greatest payoff is {best.PayoffText()}, under {best.Policy}.";
    }

    public static IEnumerable<string> Findings(Run run, IFrontEndWording wording) =>
        [Pricing(run), Division(run), Efficiency(run, wording), Method(run), Certainty(run)];

    /// <summary>Empty unless the runs involve bidding.</summary>
    public static IEnumerable<string> Findings(IReadOnlyList<Run> runs)
    {
        if (!runs[0].InvolvesBidding())
        {
            yield break;
        }

        yield return Pricing(runs[0]);
        yield return runs[0].Draw.HasLearners
            ? "The agents learn anew under each policy, so a status speaks only of the bids made under that policy."
            : "A status says whether the schedule is the best for the bids, not for the agents' weights.";
    }

    public static IEnumerable<string> Cautions(Run run)
    {
        if (run.HasEstimatedPayments)
        {
            yield return EstimateCaution(run);
        }

        if (run.History is { IsDrifting: true } history)
        {
            yield return $"The payoff is still drifting: its mean was {Rounded.Payoff(history.EarlierPayoff)} "
                + "in the fifth of the rounds before. Raise rounds to see whether it settles.";
        }

        if (run.Draw.HasLearners)
        {
            yield return LearningCaution;
        }
    }

    public static IEnumerable<string> Cautions(IReadOnlyList<Run> runs)
    {
        if (runs.FirstOrDefault(run => run.HasEstimatedPayments) is { } estimated)
        {
            yield return EstimateCaution(estimated);
        }

        var drifting = runs.Where(run => run.History is { IsDrifting: true }).Select(run => run.Policy.Name).ToList();
        if (drifting.Count > 0)
        {
            yield return $"The payoff is still drifting under {Prose.List(drifting)}. "
                + "Raise rounds to see whether it settles.";
        }

        if (runs[0].Draw.HasLearners)
        {
            yield return LearningCaution;
        }
    }

    /// <summary>Such as "the last 400 of 2,000 rounds".</summary>
    public static string ReportedRounds(RoundHistory history) =>
        history.ReportedRounds == 1
            ? $"the last of {Count(history.Rounds)} rounds"
            : $"the last {Count(history.ReportedRounds)} of {Count(history.Rounds)} rounds";

    private static string Pricing(Run run) =>
        run.Draw.Scenario.Terms.Pricing switch
        {
            PayAsBid rule => $"The pricing is {rule.Name}{WithReserve(rule.Reserve)}: "
                + "an agent pays its bid for each unit of time saved.",
            Pivotal { Reserve: > 0 } rule => $"The pricing is {rule.Name}{WithReserve(rule.Reserve)}: an agent pays "
                + "the reserve for each unit of time saved, and what its presence costs the others beyond that.",
            Pivotal rule => $"The pricing is {rule.Name}: an agent pays what its presence costs the others.",
            Posted rule => $"The price is posted: an agent that bids at least {Rounded.Payoff(rule.Price)} "
                + "pays that for each unit of time saved.",
            var rule => $"The pricing is {rule.Name}.",
        };

    private static string WithReserve(double reserve) =>
        reserve > 0 ? $", with a reserve of {Rounded.Payoff(reserve)}" : "";

    private static string Division(Run run)
    {
        var surplus = ReportedFigures.Marked(Rounded.Payoff(run.Surplus), run.HasEstimatedPayments);
        return $"The savings are {Rounded.Payoff(run.Savings)}, of which the agents keep a surplus of {surplus}.";
    }

    private static string Efficiency(Run run, IFrontEndWording wording)
    {
        if (run is { Efficiency: { } efficiency, TrueOptimum: { } optimum })
        {
            var kept = ReportedFigures.Marked(Rounded.Percent(run.ShareOf(optimum)), run.HasEstimatedPayments);
            return $"The efficiency is {Rounded.Percent(efficiency)}. "
                + $"Of the greatest possible savings, {Rounded.Payoff(optimum)}, the subcontractor keeps {kept}.";
        }

        if (run.TrueOptimum is not null)
        {
            return "The efficiency is undefined, because no schedule saves anything.";
        }

        return run.Draw.PolicySeesWeights && run.Policy != Policy.Exact
            ? $"The efficiency is not known. {wording.Word(Remedy.ExactPolicy)} may give it."
            : "The efficiency is not known, because the greatest possible savings were not proved.";
    }

    private static string Method(Run run)
    {
        var when = run.History is null ? "" : " in the last round";
        var isOneRule = run.Policy != Policy.Standard && run.Policy != Policy.Exact;
        return isOneRule ? RunStory.Method(run) : $"The {run.Policy} policy ran {run.Solution.Method}{when}.";
    }

    private static string Certainty(Run run)
    {
        if (run.Draw.Scenario.Terms.Pricing is Pivotal pivotal)
        {
            return PivotalCertainty(run, pivotal);
        }

        if (run.Status == RunStatus.Optimal)
        {
            return "Given these bids and this pricing, no schedule earns more.";
        }

        return $"Given these bids and this pricing, this is within {Rounded.PercentAtMost(run.Gap)} "
            + $"of the most that a schedule can earn, which is at most {Rounded.PayoffAtMost(run.UpperBound)}.";
    }

    private static string PivotalCertainty(Run run, Pivotal pivotal)
    {
        var weight = pivotal.Reserve > 0 ? "(bid − reserve)" : "bid";
        var reached =
            run.Status == RunStatus.Optimal || run.Gap == 0
                ? "which no schedule exceeds"
                : $"and no schedule exceeds {Rounded.PayoffAtMost(run.UpperBound)}";
        return $"The search maximises the sum of {weight} × speedup, not the payoff. "
            + $"That sum is {Rounded.Payoff(run.Objective)}, {reached}.";
    }

    private static string EstimateCaution(Run run)
    {
        var estimates = Count(run.Means.Count(means => means.IsEstimate), "agent");
        return $"Figures marked {ReportedFigures.EstimateMark} are estimates, which may be too high or too low: "
            + $"an unproved search lies behind the pivotal payment of {estimates}.";
    }
}
