using System.Text.RegularExpressions;
using SubcontractSim.Input;

namespace SubcontractSim.Tables.Headers;

/// <summary>Names the columns that a user may expect to shape the schedule, and that did not.</summary>
internal static class UnusedColumns
{
    // The patterns match whole headers, so that "Submitted by", "Amount due" and "Cost centre" are left alone.
    private const string Owner = "((job|order|planned) ?)?";
    private const string When = "( ?(date|time|datetime|timestamp|day|hour|at|on)s?)?";

    private static readonly Kind Arrivals = new(
        $"{Owner}(released?|arrivals?|arrive[ds]|submit(ted)?|submission){When}|ready ?(time|date|at)|r ?j",
        $"Every order is there from time 0, unless you give {ColumnRole.Arrival.ChooseColumnRemedy}."
    );

    private static readonly Kind Estimates = new(
        "time ?limit( ?raw)?|(requested|req|estimated|stated) ?(wall ?|run ?)?(time|duration)|estimates?",
        $"The policy sees the true durations, unless you give {ColumnRole.Estimate.ChooseColumnRemedy}."
    );

    private static readonly Kind[] Kinds =
    [
        Arrivals,
        Estimates,
        new($"{Owner}(due|deadlines?){When}|due by|d ?j", "A schedule takes no account of due dates."),
        new(
            $"{Owner}(set ?ups?|change ?overs?){When}",
            "A scenario's key 'setup' gives one set-up time for all orders."
        ),
        new(@"(\w+ ){0,2}costs?( rate| per \w+)?", "A scenario's key 'costs' gives the costs of shared processors."),
    ];

    /// <returns>Null if none of these columns looks like a release, a due date, a set-up or a cost.</returns>
    public static Message? Describe(List<Heading> unused, Header header)
    {
        var named = unused.FindAll(heading => Array.Exists(Kinds, kind => kind.Matches(heading)));
        if (named.Count == 0)
        {
            return null;
        }

        var quoted = Header.QuoteHeadings(named);
        Message note = named.Count == 1 ? $"The column {quoted} was not used." : $"The columns {quoted} were not used.";
        foreach (var kind in Kinds.Where(kind => named.Exists(kind.Matches)))
        {
            note = $"{note} {AdviceFor(kind, header)}";
        }

        return note;
    }

    private static Message AdviceFor(Kind kind, Header header)
    {
        if (kind == Arrivals && header.Options.IsSample)
        {
            return "A sample gives no arrivals. They come from the type's 'arrival' or the population's 'rate'.";
        }

        if (kind == Arrivals && header.HasColumn(ColumnRole.Arrival))
        {
            return "The arrivals come from another column.";
        }

        return kind == Estimates && header.HasColumn(ColumnRole.Estimate)
            ? "The estimates come from another column."
            : kind.Advice;
    }

    private sealed record Kind(string Pattern, Message Advice)
    {
        public bool Matches(Heading heading) => Regex.IsMatch(heading.Words, $"^({Pattern})$");
    }
}
