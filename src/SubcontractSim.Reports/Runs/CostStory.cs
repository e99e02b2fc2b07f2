using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Runs;

/// <summary>What a speed, a set-up and costs add to a run's story, which is nothing in the paper's market.</summary>
internal static class CostStory
{
    /// <summary>
    /// Says what the shares are taken of. They leave out the cost of the processors, which no schedule changes, so a
    /// run can make a loss and still have a high share of the optimum.
    /// </summary>
    public static string? BasisOfShares(Run run)
    {
        if (Topic.Horizon.AppliesTo(run.Scenario))
        {
            return $"The status and the shares are of the total over all orders{run.Proof.Scope.BeforeOwning}.";
        }

        return run.Proof.Scope.LeavesOutOwning ? $"The shares are taken{run.Proof.Scope.BeforeOwning}." : null;
    }

    /// <returns>Null unless it is proved that no piece pays for itself.</returns>
    public static string? NothingPays(Run run)
    {
        var terms = run.Scenario.Terms;
        var isPapersMarket = terms.Processor.IsIdeal && !terms.HasCosts;
        var isIdle = !run.Outcome.Pieces.Any() && !Topic.Bidding.AppliesTo(run.Scenario);
        if (isPapersMarket || !isIdle || run.Proof.Ceiling != 0)
        {
            return null;
        }

        var loss = run.Outcome.Costs.Total;
        return loss > 0
            ? $"Nothing is worth serving, so the idle processors make a loss of {Rounded.Payoff(loss)}."
            : $"Nothing is worth serving, so the {RunFigures.Total(run).Noun} is 0.";
    }

    /// <summary>Where the cost went.</summary>
    public static IEnumerable<string> Findings(Run run)
    {
        var costs = run.Outcome.Costs;
        (double Amount, string Purpose)[] parts =
        [
            (costs.Processors, $"the processors{RentedTime(run)}"),
            (costs.Pieces, "the pieces"),
            (costs.Time, "busy time"),
        ];
        var spent = parts
            .Where(part => part.Amount > 0)
            .Select(part => $"{Rounded.Payoff(part.Amount)} for {part.Purpose}")
            .ToList();
        if (spent.Count == 0)
        {
            yield break;
        }

        var division =
            spent.Count == 1
                ? $", all for {Array.Find(parts, part => part.Amount > 0).Purpose}"
                : $": {Prose.List(spent)}";
        yield return $"The agents pay {RunFigures.Payoff.Text(run)}, "
            + $"and the cost is {RunFigures.Cost.Text(run)}{division}.";
    }

    /// <summary>
    /// Without a horizon the rent ends at the last arrival, although the processors may work on for long.
    /// </summary>
    private static string RentedTime(Run run) =>
        run.Scenario.Terms is { Rent: > 0, Horizon: null } ? " (rented only from the first arrival to the last)" : "";
}
