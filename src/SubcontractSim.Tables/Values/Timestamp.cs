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
    private const int MaxLength = 100;

    /// <returns>Null if the text is no moment in any order.</returns>
    public static Timestamp? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxLength || !text.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        // Web pages and newer locales put spaces that do not break between the parts.
        if (text.ContainsAny('\u00A0', '\u202F'))
        {
            return Parse(text.ToString().Replace('\u00A0', ' ').Replace('\u202F', ' '));
        }

        var match = DateAndTime().Match(text.ToString());
        if (!match.Success)
        {
            return text.Contains('T') && Compact().IsMatch(text) ? ParseCompact(text) : MonthNames.Parse(text);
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

    /// <summary>
    /// A moment without marks, such as 20260301T100000Z. Without the T, as in 20260301, it may be a number.
    /// </summary>
    public static Timestamp? ParseCompact(ReadOnlySpan<char> text)
    {
        var parts = Compact().Match(text.ToString()).Groups;
        if (!parts[0].Success)
        {
            return null;
        }

        var seconds = parts["s"].Success ? $":{parts["s"]}" : "";
        var time = parts["h"].Success ? $"T{parts["h"]}:{parts["m"]}{seconds}{parts["zone"]}" : "";
        return Parse($"{parts["year"]}-{parts["month"]}-{parts["day"]}{time}");
    }

    /// <summary>Whether a person would take the text for a date, even if it is no valid one.</summary>
    public static bool LooksLikeOne(ReadOnlySpan<char> text) => text.Length <= MaxLength && DateLike().IsMatch(text);

    /// <returns>The instant in UTC, or null if the order does not fit.</returns>
    public DateTime? In(DateOrder order) =>
        order switch
        {
            DateOrder.Dmy => Dmy,
            DateOrder.Mdy => Mdy,
            _ => Ymd,
        };

    /// <returns>Null unless the parts make a valid moment. A year of two digits is between 1950 and 2049.</returns>
    public static DateTime? ToInstant(string year, string month, string day, string time)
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

    [GeneratedRegex(
        @"^(?<year>(19|20)[0-9]{2})(?<month>[0-9]{2})(?<day>[0-9]{2})"
            + @"(T?(?<h>[0-9]{2})(?<m>[0-9]{2})(?<s>[0-9]{2}(\.[0-9]+)?)?(?<zone>Z|[-+][0-9]{2}:?([0-9]{2})?)?)?$"
    )]
    private static partial Regex Compact();

    [GeneratedRegex(
        $@"[0-9]+[-/.][0-9]+[-/.][0-9]+|[0-9]{{8}}T|[0-9]/[0-9]+ [0-9]+:"
            + $@"|[0-9].*\b{MonthNames.Pattern}\b|\b{MonthNames.Pattern}\b.*[0-9]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex DateLike();
}
