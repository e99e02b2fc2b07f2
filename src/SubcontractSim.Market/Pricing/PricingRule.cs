using SubcontractSim.Market.Clock;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;

namespace SubcontractSim.Market.Pricing;

/// <summary>How the subcontractor turns bids into a schedule and prices. See docs/algorithms.md.</summary>
public abstract record PricingRule
{
    public static PricingRule Default { get; } = new PayAsBid(Reserve: 0);

    /// <summary>The rule's name in scenarios and results.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the policy's weights are the bids as they are.</summary>
    public abstract bool PassesBidsOn { get; }

    /// <summary>Has the policy schedule the agents that take part, and prices each piece.</summary>
    /// <param name="bids">Each agent's order, with its bid as the weight.</param>
    internal Award Award(Order[] bids, Terms terms, Policy policy, SearchControl control)
    {
        // The others are left out, since some policies serve a job of weight 0.
        var jobs = new List<Job>(bids.Length);
        var agentByJob = new List<int>(bids.Length);
        for (var agent = 0; agent < bids.Length; agent++)
        {
            if (PolicyWeight(bids[agent]) is { } weight)
            {
                var order = bids[agent] with { Weight = weight };
                jobs.Add(order.ToJob());
                agentByJob.Add(agent);
            }
        }

        var arrival = agentByJob.Count > 0 ? bids[agentByJob[0]].Arrival : 0;
        if (agentByJob.Exists(agent => bids[agent].Arrival != arrival))
        {
            TimedJob[] orders = [.. agentByJob.Zip(jobs, (agent, job) => new TimedJob(bids[agent].Arrival, job))];
            return MarketOverTime.Award(orders, [.. agentByJob], terms, policy, control.Stop);
        }

        var solution = policy.Solve(terms.CreateInstance(jobs), control.Options, control.Stop);
        var setup = terms.Processor.Setup;
        var pieces = solution
            .Schedule.Pieces.Select(piece =>
                piece with
                {
                    Job = agentByJob[piece.Job],
                    Start = arrival + piece.Start,
                    End = arrival + piece.End,
                    Length = piece.Length,
                    Setup = setup,
                }
            )
            .ToArray();
        var charges = Charges(solution, job => bids[agentByJob[job]].Weight, control);
        return new Award(pieces, charges, Certificate.From(solution));
    }

    /// <summary>The weight that the policy is given for a bid, or null if the agent takes no part.</summary>
    public abstract double? PolicyWeight(Order bid);

    /// <summary>One charge for each of the solution's pieces, in their order.</summary>
    private protected virtual Charge[] Charges(Solution solution, Func<int, double> bidOfJob, SearchControl control)
    {
        var jobs = solution.Schedule.Instance.Jobs;
        var pieces = solution.Schedule.Pieces;
        var charges = new Charge[pieces.Count];
        for (var i = 0; i < charges.Length; i++)
        {
            charges[i] = new Charge(jobs[pieces[i].Job].Weight * pieces[i].Speedup);
        }

        return charges;
    }
}
