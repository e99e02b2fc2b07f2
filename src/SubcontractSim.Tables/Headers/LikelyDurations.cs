using System.Text.RegularExpressions;
using SubcontractSim.Input;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Headers;

/// <summary>
/// Suggests where a log that has no column of durations may keep them. Nothing is read on a suggestion.
/// </summary>
internal static partial class LikelyDurations
{
    private const string When = "(time|at|date|datetime|ts|timestamp)?$";

    /// <returns>Null if no header looks like a run time, and no two like a start and an end.</returns>
    public static Message? Suggest(IReadOnlyList<Heading> headings)
    {
        var length = Find(headings, LengthHeader());
        var start = Find(headings, StartHeader());
        var end = Find(headings, EndHeader());
        var hasStartAndEnd = start is not null && end is not null;
        if (!hasStartAndEnd && length is null)
        {
            return null;
        }

        var other = length is null ? "another column" : Wording.Quote(length.Text);
        Message column = $"If {other} holds the durations, give {ColumnRole.Duration.ChooseColumnRemedy}.";
        if (start is null || end is null)
        {
            return column;
        }

        Message difference =
            $"If a job runs from {Wording.Quote(start.Text)} to {Wording.Quote(end.Text)}, "
            + $"give {StartAndEnd.StartRole.ChooseColumnRemedy} and {StartAndEnd.EndRole.ChooseColumnRemedy}.";
        return $"{difference} {column}";
    }

    private static Heading? Find(IReadOnlyList<Heading> headings, Regex pattern) =>
        headings
            .Where(heading => pattern.IsMatch(heading.Words.Replace(" ", "", StringComparison.Ordinal)))
            .MinBy(heading => heading.Words.Length);

    [GeneratedRegex("elapsed|duration|runtime|walltime|wallclock|executiontime")]
    private static partial Regex LengthHeader();

    [GeneratedRegex($"(start|started|begin|began){When}")]
    private static partial Regex StartHeader();

    [GeneratedRegex($"(end|ended|finish|finished|stop|stopped|completed?|completion){When}")]
    private static partial Regex EndHeader();
}
