using System.Globalization;

namespace SubcontractSim.Reports.Plans;

/// <summary>
/// Writes moments in the form of RFC 3339. A column has one format, since pandas takes that of its first cell for all.
/// </summary>
internal static class CsvMoments
{
    // Places in the round-trip format, 2026-03-01T09:54:26.6670000Z, which is far quicker to write than a custom one.
    private const int EndOfDate = 10;
    private const int EndOfSeconds = 19;
    private const int EndOfMilliseconds = 23;
    private const int StartOfZone = 27;
    private const int MaxLength = 33;

    /// <summary>The column with its moments as text. If one of them has milliseconds, all show them.</summary>
    public static PlanColumn AsText(PlanColumn column, IEnumerable<int> rows)
    {
        var hasMilliseconds = rows.Any(row => column.Value(row) is DateTime { Millisecond: > 0 });
        var endOfTime = hasMilliseconds ? EndOfMilliseconds : EndOfSeconds;
        return column with { Value = row => Format(column.Value(row), endOfTime) };
    }

    private static object? Format(object? value, int endOfTime)
    {
        if (value is not DateTime moment)
        {
            return value;
        }

        Span<char> text = stackalloc char[MaxLength];
        moment.TryFormat(text, out var length, "O", CultureInfo.InvariantCulture);
        text[EndOfDate] = ' ';
        return string.Concat(text[..endOfTime], text[StartOfZone..length]);
    }
}
