using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Clock;

/// <summary>The kinds of event, listed in the order in which they happen within one moment.</summary>
public enum EventKind
{
    Completion,
    Arrival,
    Cut,
    Start,

    /// <summary>
    /// Explains why the policy does or does not make a change, and changes nothing itself. A reason may come at any
    /// point of a decision.
    /// </summary>
    Reason,
}

/// <summary>Something that happens to an order on the market's clock.</summary>
/// <param name="Time">The time of the event's moment. All the events of one moment have the same time.</param>
/// <param name="Agent">The agent's index.</param>
/// <param name="Processor">The number of the shared processor whose piece begins or ends, or 0 if none does.</param>
public readonly record struct MarketEvent(double Time, EventKind Kind, int Agent, int Processor = 0)
{
    /// <summary>When it happens, with all the digits that a piece's length needs.</summary>
    internal Moment At { get; init; }

    internal Reason? Reason { get; init; }

    /// <summary>The sentence of an event that is a reason.</summary>
    public string? Explain(Func<int, string> nameOf)
    {
        if (Reason is null)
        {
            return null;
        }

        var text = Reason.Rival is { } rival
            ? Reason.Text.Replace(Reason.RivalMark, nameOf(rival), StringComparison.Ordinal)
            : Reason.Text;
        return $"{nameOf(Agent)} {text}";
    }
}
