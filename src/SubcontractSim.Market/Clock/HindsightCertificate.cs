using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;

namespace SubcontractSim.Market.Clock;

/// <summary>Certifies a round that was played on the clock, once it is over and every order is known.</summary>
internal static class HindsightCertificate
{
    /// <summary>
    /// A plan's proof does not cover later arrivals, so the result is optimal only if it meets the bound.
    /// </summary>
    public static Certificate Certify(Simulation run, Settlement round, SearchControl control)
    {
        var policy = run.Policy;
        var objective = Objective(run, round);
        var entrants = Entrants(run, round.Accounts);

        // Orders that arrive together are the paper's market, whose bounds are tighter.
        var areTogether = entrants.Length == 0 || entrants[0].Arrival == entrants[^1].Arrival;
        var instance = areTogether ? run.Terms.CreateInstance(entrants.Select(entrant => entrant.Job)) : null;
        var truth =
            instance is not null && policy.IsSearch ? policy.Solve(instance, control.Options, control.Stop) : null;
        var bound = instance is null
            ? BoundOverTime(run, entrants, control)
            : truth?.UpperBound ?? Bounds.Level(instance);

        // When the orders arrive together, a search has the status Limit if it could not prove the optimum on the true
        // durations. Otherwise that optimum is the bound, and a schedule that falls short of it is Feasible.
        var lacksOptimum = run.Kind.AreTogether && truth?.Status == Status.Limit;
        var unproved =
            lacksOptimum || (control.Stop.IsCancellationRequested && policy.IsSearch) ? Status.Limit : Status.Feasible;
        var status = objective >= bound * (1 - Tolerance.Optimal) ? Status.Optimal : unproved;
        var meetsBound = objective >= bound * (1 - Tolerance.Rounding);
        var isAntithetical = instance?.IsAntithetical ?? false;
        return new Certificate(policy.Name, status, objective, meetsBound ? objective : bound, isAntithetical);
    }

    private static double Objective(Simulation run, Settlement round)
    {
        var terms = run.Terms.Processor;
        var objective = 0.0;
        foreach (var piece in round.Pieces)
        {
            var weight = PolicyWeight(run, round.Accounts, piece.Job)!.Value;
            objective += (terms.NetWeight(weight) * piece.Speedup) - terms.PieceCost - (terms.TimeCost * piece.Setup);
        }

        return objective;
    }

    /// <summary>The orders that took part, by arrival, with the weights that the policy was given.</summary>
    private static TimedJob[] Entrants(Simulation run, Account[] accounts)
    {
        var entrants = new TimedJob[accounts.Length];
        var count = 0;
        foreach (var agent in Arrivals.InOrder(run.Agents))
        {
            if (PolicyWeight(run, accounts, agent) is { } weight)
            {
                var order = run.Agents[agent].Order;
                entrants[count] = new TimedJob(order.Arrival, new Job(order.Duration, weight));
                count++;
            }
        }

        Array.Resize(ref entrants, count);
        return entrants;
    }

    private static double? PolicyWeight(Simulation run, Account[] accounts, int agent) =>
        run.Terms.Pricing.PolicyWeight(run.Agents[agent].Order with { Weight = accounts[agent].Bid });

    private static double BoundOverTime(Simulation run, TimedJob[] entrants, SearchControl control) =>
        run.Policy.WithoutTightBound == run.Policy
            ? HindsightBound.Quick(entrants, run.Terms.Processors, run.Terms.Processor)
            : HindsightBound.Tight(entrants, run.Terms.Processors, run.Terms.Processor, control.Stop);
}
