using System.Diagnostics;

namespace SubcontractSim.Scheduling;

/// <summary>What is known of a schedule's distance from the optimum.</summary>
public enum Status
{
    /// <summary>A rule gave the schedule, and a better one may exist.</summary>
    Feasible,

    /// <summary>No schedule earns more, to a relative 1e-9.</summary>
    Optimal,

    /// <summary>A search ended without a proof. The schedule is the best that it found.</summary>
    Limit,
}

/// <summary>A policy's schedule, with what is certain about its quality.</summary>
public sealed class Solution
{
    internal Solution(Schedule schedule, string method, double upperBound, Status statusIfNotOptimal)
    {
        Schedule = schedule;
        Method = method;
        if (Profit > (upperBound * (1 + Tolerance.Optimal)) + RoundingOfProfit(schedule))
        {
            throw new UnreachableException($"The schedule of {method} earns more than its upper bound.");
        }

        // A bound that differs from the profit only by rounding is reported as the profit, so that the gap is 0.
        var boundExceedsProfit = upperBound > Profit * (1 + Tolerance.Rounding);
        UpperBound = boundExceedsProfit ? upperBound : Profit;
        Status = Gap <= Tolerance.Optimal ? Status.Optimal : statusIfNotOptimal;
    }

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <summary>The name of the rule or search that gave the schedule or proved it optimal.</summary>
    public string Method { get; }

    /// <summary>The schedule's payoff.</summary>
    public double Payoff => Schedule.Payoff;

    /// <summary>The schedule's profit, which is its payoff unless there are costs.</summary>
    public double Profit => Schedule.Profit;

    /// <summary>
    /// No schedule has a greater profit. It is the level bound, or for <see cref="Policy.Exact"/> the toll bound if
    /// that is less, or the profit itself once a search has proved it.
    /// </summary>
    public double UpperBound { get; }

    /// <summary>1 − profit / upper bound, and 0 when there is nothing to earn.</summary>
    public double Gap => UpperBound > 0 ? 1 - (Profit / UpperBound) : 0;

    /// <summary>Whether the schedule is proved optimal.</summary>
    public Status Status { get; }

    // A set-up or a cost can cancel nearly all of a payment, and leave its rounding error.
    private static double RoundingOfProfit(Schedule schedule)
    {
        var instance = schedule.Instance;
        if (instance.Terms.IsIdeal)
        {
            return Tolerance.Underflow;
        }

        var scale = schedule.Pieces.Sum(piece => instance.Jobs[piece.Job].Weight * piece.End * piece.Speed);
        return Tolerance.Underflow + (Tolerance.Rounding * scale);
    }
}
