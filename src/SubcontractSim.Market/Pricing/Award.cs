using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.WhatIf;

namespace SubcontractSim.Market.Pricing;

/// <summary>The subcontractor's decision on a batch of orders: who runs when, and at what price.</summary>
/// <param name="Pieces">An agent has at most one. A piece's job is its agent's index.</param>
/// <param name="Charges">One for each piece.</param>
internal sealed record Award(Piece[] Pieces, Charge[] Charges, Certificate Certificate)
{
    /// <summary>Has the policy schedule the agents that take part, and prices each piece.</summary>
    /// <param name="bids">Each agent's order, with its bid as the weight. They all arrive together.</param>
    public static Award Decide(
        Order[] bids,
        Terms terms,
        Policy policy,
        SearchControl control,
        Commentary? commentary = null
    )
    {
        var (jobs, agentByJob) = Entrants(bids, terms.Pricing);
        var instance = new Instance(jobs, terms.Processors, terms.Processor)
        {
            Reasons = commentary?.RoomForReasons(jobs.Length),
        };
        var solution = policy.Solve(instance, control.Options, control.Stop);
        if (commentary is not null)
        {
            Explain(solution, agentByJob, commentary);
        }

        var worths = terms.Pricing.NeedsWorths ? FindWorths(solution, control) : null;
        var pieces = solution.Schedule.PieceSpan.ToArray();
        var charges = new Charge[pieces.Length];
        for (var index = 0; index < pieces.Length; index++)
        {
            var piece = pieces[index];
            var agent = agentByJob[piece.Job];
            var service = new Service(bids[agent], piece.Speedup, terms.Processor) { Worth = worths?[index] };
            charges[index] = terms.Pricing.ChargeFor(service);
            pieces[index] = piece with
            {
                Job = agent,
                Start = bids[agent].Arrival + piece.Start,
                End = bids[agent].Arrival + piece.End,
                Length = piece.Length,
                Setup = terms.Processor.Setup,
            };
        }

        return new Award(pieces, charges, Certificate.From(solution));
    }

    /// <summary>
    /// The jobs that take part, with the policy's weights, and their agents. The others are left out, since some
    /// policies serve a job of weight 0.
    /// </summary>
    private static (Job[] Jobs, int[] Agents) Entrants(Order[] bids, PricingRule pricing)
    {
        var jobs = new Job[bids.Length];
        var agents = new int[bids.Length];
        var count = 0;
        for (var agent = 0; agent < bids.Length; agent++)
        {
            if (pricing.PolicyWeight(bids[agent]) is { } weight)
            {
                jobs[count] = new Job(bids[agent].Duration, weight);
                agents[count] = agent;
                count++;
            }
        }

        Array.Resize(ref jobs, count);
        return (jobs, agents);
    }

    private static void Explain(Solution solution, int[] agentByJob, Commentary commentary)
    {
        var served = solution.Schedule.Pieces.Select(piece => piece.Job).ToHashSet();
        commentary.NotePlan(solution.Schedule.Instance, agentByJob, served.Contains, solution.Status == Status.Optimal);
        foreach (var job in served)
        {
            commentary.SayWhyNext(agentByJob[job]);
        }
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
