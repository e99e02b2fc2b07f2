using SubcontractSim.Input;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Runs;

/// <summary>
/// What pricing and bidding add to a run's story, which is nothing where every agent pays its weight. A policy sees
/// only bids, so its proofs hold only for those bids, and nothing here is called the optimum of the payoff.
/// </summary>
internal static class BiddingStory
{
    private const int MaxPricesNamed = 8;

    public static IEnumerable<string> Findings(Run run, IFrontEndWording wording) =>
        Applies(run) ? [Pricing(run), Division(run), Efficiency(run, wording)] : [];

    public static IEnumerable<string> Findings(IReadOnlyList<Run> runs)
    {
        if (!Applies(runs[0]))
        {
            yield break;
        }

        yield return Pricing(runs[0]);
        yield return runs[0].Scenario.HasLearners
            ? "The agents learn anew under each policy, so a status speaks only of the bids made under that policy."
            : "A status says whether the schedule is the best for the bids, not for the agents' weights.";
    }

    public static IEnumerable<string> Cautions(IReadOnlyList<Run> runs) =>
        runs.Where(run => run.Outcome.HasEstimatedPayments).Take(1).Select(EstimateCaution);

    /// <returns>Null if the bids are the weights, so that the proof is of the market itself.</returns>
    public static string? Certainty(Run run)
    {
        if (!Applies(run))
        {
            return null;
        }

        if (run.Scenario.Terms.Pricing is Pivotal pivotal)
        {
            return PivotalCertainty(run, pivotal);
        }

        if (run.Status == RunStatus.Optimal)
        {
            return "Given these bids and this pricing, no schedule earns more.";
        }

        var proof = run.Proof;
        if (proof.Scope.InHindsight)
        {
            return $"Take these bids and this pricing as given. {RunStory.Hindsight(proof)}";
        }

        if (proof.IsOptimum && run.Scenario.HasEstimates)
        {
            return $"Take these bids and this pricing as given. {RunStory.WithTheTruth(run)}";
        }

        return $"Given these bids and this pricing, this is within {Rounded.PercentAtMost(proof.Gap)} "
            + $"of the most that a schedule can earn{proof.Scope.BeforeOwning}, "
            + $"which is at most {Rounded.PayoffAtMost(proof.Ceiling)}.";
    }

    private static bool Applies(Run run) => Topic.Bidding.AppliesTo(run.Scenario);

    private static string Pricing(Run run) =>
        run.Scenario.Terms.Pricing switch
        {
            PayAsBid rule => $"The pricing is {rule.Name}{WithReserve(rule.Reserve)}: "
                + "an agent pays its bid for each unit of time saved.",
            Pivotal { Reserve: > 0 } rule => $"The pricing is {rule.Name}{WithReserve(rule.Reserve)}: an agent pays "
                + "the reserve for each unit of time saved, and what its presence costs the others beyond that.",
            Pivotal rule => $"The pricing is {rule.Name}: an agent pays what its presence costs the others.",
            Posted rule => $"The price is posted: an agent that bids at least {Rounded.Payoff(rule.Price)} "
                + $"pays that for each unit of time saved.{OwnPrices(rule)}",
            var rule => $"The pricing is {rule.Name}.",
        };

    private static string OwnPrices(Posted rule)
    {
        var prices = Prose.ShortList(
            rule.Tiers,
            tier => $"{Rounded.Payoff(tier.Price)} for {Printable.Escape(tier.Type)}",
            MaxPricesNamed,
            "other price"
        );
        return rule.Tiers.Count == 0 ? "" : $" The price is instead {prices}.";
    }

    private static string WithReserve(double reserve) =>
        reserve > 0 ? $", with a reserve of {Rounded.Payoff(reserve)}" : "";

    private static string Division(Run run)
    {
        var surplus = Figure.Marked(Rounded.Payoff(run.Surplus), run.Outcome.HasEstimatedPayments);
        return $"The savings are {RunFigures.Savings.Text(run)}, of which the agents keep a surplus of {surplus}.";
    }

    private static string Efficiency(Run run, IFrontEndWording wording)
    {
        if (run.SavingsProof is { Ceiling: > 0 } savings)
        {
            var kept = run.NetPayoff < 0 ? "nothing" : RunFigures.ShareKept.Text(run);
            return $"The efficiency is {RunFigures.Efficiency.Text(run)}. "
                + $"Of the greatest possible savings{savings.Scope.LessScheduleCosts}, "
                + $"{Rounded.Payoff(savings.Ceiling)}, "
                + $"the subcontractor keeps {kept}.";
        }

        if (run.SavingsProof is not null)
        {
            return "The efficiency is undefined, because no schedule saves anything.";
        }

        if (run.Proof.Scope.WhyNoOptimum is { } reason)
        {
            return $"The efficiency is not known, because {reason}.";
        }

        return run.Draw.PolicySeesWeights && !run.Proof.IsSearched
            ? $"The efficiency is not known. {wording.Word(Remedy.ExactPolicy)} may give it."
            : "The efficiency is not known, because the greatest possible savings were not proved.";
    }

    private static string PivotalCertainty(Run run, Pivotal pivotal)
    {
        var proof = run.Proof;
        var weight = pivotal.Reserve > 0 ? "(bid − reserve)" : "bid";
        var reached = proof.IsOptimum
            ? "which no schedule exceeds"
            : $"and no schedule exceeds {Rounded.PayoffAtMost(proof.Ceiling)}";
        return $"The search maximises the sum of {weight} × speedup{proof.Scope.LessScheduleCosts}, not the payoff. "
            + $"That sum is {Rounded.Payoff(proof.Reached)}, {reached}.";
    }

    private static string EstimateCaution(Run run)
    {
        var estimates = Count(run.Outcome.Accounts.Count(account => account.IsEstimate), "agent");
        return $"Figures marked {Figure.EstimateMark} are estimates, which may be too high or too low: "
            + $"no search proved the pivotal payment of {estimates}.";
    }
}
