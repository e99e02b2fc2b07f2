using System.Globalization;
using System.Text.RegularExpressions;

namespace SubcontractSim.Tables.Values;

/// <summary>
/// A date, perhaps with a time, in each order of day, month and year that fits it. <see cref="Moments"/> chooses the
/// order. Without an offset it counts as UTC on every machine.
/// </summary>
internal readonly partial record struct Timestamp(DateTime? Dmy, DateTime? Mdy, DateTime? Ymd, bool HasOffset)
{
    private const int YearLength = 4;
    private const int ShortYearLength = 2;

    /// <returns>Null if the text is no moment in any order.</returns>
    public static Timestamp? Parse(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || !char.IsAsciiDigit(text[0]))
        {
            return null;
        }

        var match = DateAndTime().Match(text.ToString());
        if (!match.Success)
        {
            return null;
        }

        var first = match.Groups["first"].Value;
        var second = match.Groups["second"].Value;
        var third = match.Groups["third"].Value;
        var time = match.Groups["time"].Value.Replace(" UTC", "Z", StringComparison.Ordinal);
        var hasOffset = time.AsSpan().ContainsAny("Zz+-");
        var yearFirst = ToInstant(year: first, month: second, day: third, time);
        if (first.Length == YearLength)
        {
            return yearFirst is null ? null : new Timestamp(yearFirst, yearFirst, yearFirst, hasOffset);
        }

        var dayFirst = ToInstant(year: third, month: second, day: first, time);
        var monthFirst = ToInstant(year: third, month: first, day: second, time);
        var fitsAnOrder = (dayFirst ?? monthFirst ?? yearFirst) is not null;
        return fitsAnOrder ? new Timestamp(dayFirst, monthFirst, yearFirst, hasOffset) : null;
    }

    /// <returns>The instant in UTC, or null if the order does not fit.</returns>
    public DateTime? In(DateOrder order) =>
        order switch
        {
            DateOrder.Dmy => Dmy,
            DateOrder.Mdy => Mdy,
            _ => Ymd,
        };

    private static DateTime? ToInstant(string year, string month, string day, string time)
    {
        if (year.Length is not (YearLength or ShortYearLength) || month.Length > 2 || day.Length > 2)
        {
            return null;
        }

        var culture = CultureInfo.InvariantCulture;
        if (year.Length == ShortYearLength)
        {
            year = culture.Calendar.ToFourDigitYear(int.Parse(year, culture)).ToString(culture);
        }

        var iso = $"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}{time}";
        var isValid = DateTimeOffset.TryParse(iso, culture, DateTimeStyles.AssumeUniversal, out var instant);
        return isValid ? instant.UtcDateTime : null;
    }

    // A sign right after the date starts an offset in ISO 8601 only. In 2026/01/30-06:00 it may start the time.
    [GeneratedRegex(
        @"^(?<first>[0-9]{1,4})(?<mark>[-/._ ]) ?(?<second>[0-9]{1,2})\k<mark> ?(?<third>[0-9]{1,4})"
            + "(?<time>([^-0-9]|(?<=^[0-9]{4}-..-..)-).*)?$"
    )]
    private static partial Regex DateAndTime();
}
