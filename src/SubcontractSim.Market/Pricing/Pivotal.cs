using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.WhatIf;

namespace SubcontractSim.Market.Pricing;

/// <summary>
/// An agent that bids above the reserve takes part. It pays the reserve for each unit of time saved, and what its
/// presence costs the others and the subcontractor. The rule needs the exact policy.
/// </summary>
public sealed record Pivotal(double Reserve) : PricingRule
{
    public const string Key = "pivotal";

    public override string Name => Key;

    public override bool PassesBidsOn => Reserve == 0;

    public override double? PolicyWeight(Order bid) => bid.Weight > Reserve ? bid.Weight - Reserve : null;

    private protected override Charge[] Charges(Solution solution, Func<int, double> bidOfJob, SearchControl control)
    {
        var schedule = solution.Schedule;
        var worths = FindWorths(solution, control);
        var charges = new Charge[worths.Length];
        foreach (var (index, piece) in schedule.Pieces.Index())
        {
            var contribution = schedule.Instance.Jobs[piece.Job].Weight * piece.Speedup;
            var difference = contribution - worths[index].Value;
            var ownCost = schedule.Instance.Terms.Cost(piece.Speedup);
            var burdensOthers = difference - ownCost > Tolerance.Rounding * contribution;
            var costOfPresence = burdensOthers ? difference : ownCost;

            // Rounding must not lift the price above the bid.
            var price = Math.Min((Reserve * piece.Speedup) + costOfPresence, bidOfJob(piece.Job) * piece.Speedup);
            charges[index] = new Charge(price, IsEstimate: !worths[index].IsProved);
        }

        return charges;
    }

    /// <summary>The worth of each piece's job, in the order of the pieces.</summary>
    private static Valuation[] FindWorths(Solution solution, SearchControl control)
    {
        var pieces = solution.Schedule.Pieces;
        var appraiser = new Appraiser(solution.Schedule, solution.Status == Status.Optimal, control.Options);
        var worths = new Valuation[pieces.Count];
        var done = 0;
        try
        {
            for (; done < worths.Length && !control.Stop.IsCancellationRequested; done++)
            {
                worths[done] = appraiser.WorthForCharge(pieces[done].Job, control.Stop);
                control.PricingProgress?.Report((done + 1.0) / worths.Length);
            }
        }
        catch (OperationCanceledException) when (control.Stop.IsCancellationRequested)
        {
            // The remaining worths are estimated below.
        }

        if (done == worths.Length)
        {
            return worths;
        }

        // With no search, the best known schedule without a job is this one with the job taken out.
        var losses = RemovalLosses.ForEachJob(solution.Schedule);
        for (; done < worths.Length; done++)
        {
            worths[done] = new Valuation(losses[pieces[done].Job], IsProved: false);
        }

        return worths;
    }
}
