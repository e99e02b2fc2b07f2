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
        var (orders, agentByJob) = Entrants(bids);
        if (!ArriveTogether(orders))
        {
            return MarketOverTime.Award(orders, agentByJob, terms, policy, control.Stop);
        }

        var instance = terms.CreateInstance(Array.ConvertAll(orders, order => order.Job));
        var solution = policy.Solve(instance, control.Options, control.Stop);
        var pieces = solution.Schedule.PieceSpan.ToArray();
        foreach (ref var piece in pieces.AsSpan())
        {
            var arrival = orders[piece.Job].Arrival;
            piece = piece with
            {
                Job = agentByJob[piece.Job],
                Start = arrival + piece.Start,
                End = arrival + piece.End,
                Length = piece.Length,
                Setup = terms.Processor.Setup,
            };
        }

        var charges = Charges(solution, job => bids[agentByJob[job]].Weight, control);
        return new Award(pieces, charges, Certificate.From(solution));
    }

    /// <summary>The weight that the policy is given for a bid, or null if the agent takes no part.</summary>
    public abstract double? PolicyWeight(Order bid);

    /// <summary>One charge for each of the solution's pieces, in their order.</summary>
    private protected virtual Charge[] Charges(Solution solution, Func<int, double> bidOfJob, SearchControl control)
    {
        var jobs = solution.Schedule.Instance.JobSpan;
        var pieces = solution.Schedule.PieceSpan;
        var charges = new Charge[pieces.Length];
        for (var i = 0; i < charges.Length; i++)
        {
            charges[i] = new Charge(jobs[pieces[i].Job].Weight * pieces[i].Speedup);
        }

        return charges;
    }

    private static bool ArriveTogether(TimedJob[] orders)
    {
        foreach (var order in orders)
        {
            if (order.Arrival != orders[0].Arrival)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The orders that take part, with the policy's weights, and their agents. The others are left out, since some
    /// policies serve a job of weight 0.
    /// </summary>
    private (TimedJob[] Orders, int[] Agents) Entrants(Order[] bids)
    {
        var orders = new TimedJob[bids.Length];
        var agents = new int[bids.Length];
        var count = 0;
        for (var agent = 0; agent < bids.Length; agent++)
        {
            if (PolicyWeight(bids[agent]) is { } weight)
            {
                var order = bids[agent] with { Weight = weight };
                orders[count] = new TimedJob(order.Arrival, order.ToJob());
                agents[count] = agent;
                count++;
            }
        }

        Array.Resize(ref orders, count);
        Array.Resize(ref agents, count);
        return (orders, agents);
    }
}
