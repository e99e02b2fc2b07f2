using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Content;

/// <summary>In the order in which the events of one moment are told.</summary>
internal enum EventKind
{
    Completion,
    Arrival,
    Cut,
    Start,
}

/// <summary>Something that happens to an order on the market's clock.</summary>
/// <param name="Processor">Of a piece that starts or is cut short.</param>
internal sealed record MarketEvent(double Time, EventKind Kind, AgentResult Result, int Processor = 0)
{
    // Times that differ by less than this share of their size differ only by rounding.
    private const double RoundingError = 1e-13;

    /// <summary>The events of a run of one round, in order of time. Those of one moment all have its time.</summary>
    public static List<MarketEvent> AllOf(Run run)
    {
        var events = new List<MarketEvent>();
        var latestFirst = run.Agents.SelectMany(EventsOf).OrderByDescending(happening => happening.Time);
        var moment = double.MaxValue;
        foreach (var happening in latestFirst)
        {
            if (IsBefore(happening.Time, moment))
            {
                moment = happening.Time;
            }

            events.Add(happening with { Time = moment });
        }

        return [.. events.OrderBy(happening => happening.Time).ThenBy(happening => happening.Kind)];
    }

    private static bool IsBefore(double time, double other) => time < other * (1 - RoundingError);

    private static IEnumerable<MarketEvent> EventsOf(AgentResult result)
    {
        yield return new(result.Agent.Order.Arrival, EventKind.Arrival, result);
        foreach (var piece in result.Account.Pieces)
        {
            yield return new(piece.Start - piece.Setup, EventKind.Start, result, piece.Processor);
            if (IsBefore(piece.End, result.Account.Completion))
            {
                yield return new(piece.End, EventKind.Cut, result, piece.Processor);
            }
        }

        yield return new(result.Account.Completion, EventKind.Completion, result);
    }
}
