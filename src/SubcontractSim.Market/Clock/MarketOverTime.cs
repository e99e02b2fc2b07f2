using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;

namespace SubcontractSim.Market.Clock;

/// <summary>Awards the orders of a round in which they arrive at different times.</summary>
internal static class MarketOverTime
{
    // A search runs at every arrival, so each gets about a hundredth of a second.
    private static readonly SearchOptions PerPlan = new() { WorkLimit = 2_000_000 };

    /// <param name="orders">With the weights that are paid. They are sorted here, together with their agents.</param>
    /// <exception cref="OperationCanceledException">A policy that has no best schedule so far was stopped.</exception>
    public static Award Award(TimedJob[] orders, int[] agents, Terms terms, Policy policy, CancellationToken stop)
    {
        SortByArrival(orders, agents);
        Backlog.RequireWithinLimit(orders, terms, policy);
        var floor = new ShopFloor(orders, terms, instance => Plan(instance, policy, stop));
        var pieces = floor.Run().ToArray();
        var charges = ChargeWithLastPieces(orders, pieces);
        var certificate = Certify(orders, pieces, terms, policy, stop);
        foreach (ref var piece in pieces.AsSpan())
        {
            piece = piece with { Job = agents[piece.Job] };
        }

        return new Award(pieces, charges, certificate) { Interruptions = floor.Interruptions };
    }

    /// <summary>Those that arrive together keep their places in the queue.</summary>
    private static void SortByArrival(TimedJob[] orders, int[] agents)
    {
        if (IsSortedByArrival(orders))
        {
            return;
        }

        var keys = orders.Zip(agents, (order, agent) => (order.Arrival, Agent: agent)).ToArray();
        Array.Sort(keys, orders);
        Array.ConvertAll(keys, key => key.Agent).CopyTo(agents, 0);
    }

    private static bool IsSortedByArrival(TimedJob[] orders)
    {
        for (var next = 1; next < orders.Length; next++)
        {
            if (orders[next - 1].Arrival > orders[next].Arrival)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A search that has been stopped still gives the best of the rules at once.</summary>
    private static Schedule Plan(Instance instance, Policy policy, CancellationToken stop)
    {
        if (!policy.SeeksOptimum)
        {
            stop.ThrowIfCancellationRequested();
        }

        return policy.WithoutTightBound.Plan(instance, PerPlan, stop);
    }

    private static Charge[] ChargeWithLastPieces(TimedJob[] orders, Piece[] pieces)
    {
        var speedups = new double[orders.Length];
        var lastPieces = new int[orders.Length];
        var charges = new Charge[pieces.Length];
        for (var index = 0; index < pieces.Length; index++)
        {
            var order = pieces[index].Job;
            if (speedups[order] > 0)
            {
                charges[lastPieces[order]] = default;
            }

            speedups[order] += pieces[index].Speedup;
            lastPieces[order] = index;
            charges[index] = new Charge(orders[order].Job.Weight * speedups[order]);
        }

        return charges;
    }

    /// <summary>No plan's proof holds over time, so only meeting the bound makes the result optimal.</summary>
    private static Certificate Certify(
        TimedJob[] orders,
        Piece[] pieces,
        Terms terms,
        Policy policy,
        CancellationToken stop
    )
    {
        var processor = terms.Processor;
        var objective = 0.0;
        foreach (var piece in pieces)
        {
            var netPayment = processor.NetWeight(orders[piece.Job].Job.Weight) * piece.Speedup;
            objective += netPayment - processor.PieceCost - (processor.TimeCost * piece.Setup);
        }

        var bound =
            policy.WithoutTightBound == policy
                ? HindsightBound.Quick(orders, terms.Processors, processor)
                : HindsightBound.Tight(orders, terms.Processors, processor, stop);
        var unproved = stop.IsCancellationRequested && policy.SeeksOptimum ? Status.Limit : Status.Feasible;
        var status = objective >= bound * (1 - Tolerance.Optimal) ? Status.Optimal : unproved;
        var isRounding = Math.Abs(objective - bound) <= Tolerance.Rounding * bound;
        return new Certificate(policy.Name, status, objective, isRounding ? objective : bound, IsAntithetical: false);
    }
}
