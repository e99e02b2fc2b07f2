using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market;

/// <summary>The time for which a market takes orders and pays rent.</summary>
/// <param name="WindowStart">Rates are measured over a window from this time to the end.</param>
public readonly record struct TradingPeriod(double Start, double WindowStart, double End)
{
    public double Length => End - Start;

    public double WindowLength => End - WindowStart;

    /// <summary>The period from 0 to the horizon, or without a horizon from the first arrival to the last.</summary>
    public static TradingPeriod Of(Agent[] agents, Terms terms)
    {
        if (terms.Horizon is { } horizon)
        {
            return new TradingPeriod(Start: 0, terms.WarmUp, horizon);
        }

        var first = agents.Length > 0 ? agents[0].Order.Arrival : 0;
        var last = first;
        foreach (ref var agent in agents.AsSpan())
        {
            first = Math.Min(first, agent.Order.Arrival);
            last = Math.Max(last, agent.Order.Arrival);
        }

        return new TradingPeriod(first, first, last);
    }

    /// <summary>How much of a stretch of time lies in the window.</summary>
    internal double TimeInWindow(double start, double length)
    {
        var before = Math.Max(0, WindowStart - start);
        var untilEnd = Math.Min(length, End - start);
        return Math.Max(0, untilEnd - before);
    }

    /// <summary>
    /// Whether a time lies in the window, which includes its start but not its end. A time within rounding of the start
    /// or the end counts as equal to it.
    /// </summary>
    internal bool WindowHolds(double time)
    {
        var slack = new Moment(End).Slack;
        return time >= WindowStart - slack && time < End - slack;
    }
}
