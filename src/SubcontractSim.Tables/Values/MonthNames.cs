using System.Globalization;
using System.Text.RegularExpressions;

namespace SubcontractSim.Tables.Values;

/// <summary>Reads a moment with an English month name, such as "13 Mar 2026 08:00" or "March 13, 2026".</summary>
internal static partial class MonthNames
{
    public const string Pattern =
        "(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?"
        + "|nov(ember)?|dec(ember)?)";

    private const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <returns>Null unless the text is a valid moment with a day, a month's name and a year.</returns>
    public static Timestamp? Parse(ReadOnlySpan<char> text)
    {
        if (!DayAndMonth().IsMatch(text))
        {
            return null;
        }

        var plain = text.ToString()
            .Replace(" UTC", " GMT", StringComparison.Ordinal)
            .Replace("Sept ", "Sep ", StringComparison.Ordinal);
        plain = YearAfterTime().Replace(plain, "${year} ${time}");
        var hasOffset = Offset().IsMatch(plain);
        if (WithShortYear().Match(plain) is { Success: true } match)
        {
            return ParseWithShortYear(match.Groups, hasOffset);
        }

        // Without a year, .NET's parser would take the present one.
        if (!LongYear().IsMatch(plain))
        {
            return null;
        }

        var culture = CultureInfo.InvariantCulture;
        var isValid = DateTimeOffset.TryParse(plain, culture, DateTimeStyles.AssumeUniversal, out var instant);
        var utc = instant.UtcDateTime;
        return isValid ? new Timestamp(utc, utc, utc, hasOffset) : null;
    }

    /// <summary>13-Mar-26 may start with its day or with its year.</summary>
    private static Timestamp? ParseWithShortYear(GroupCollection parts, bool hasOffset)
    {
        var first = parts["first"].Value;
        var month = NumberOf(parts["month"].Value);
        var third = parts["third"].Value;
        var time = parts["time"].Value;
        var dayFirst = Timestamp.ToInstant(year: third, month, day: first, time);
        var yearFirst = Timestamp.ToInstant(year: first, month, day: third, time);
        return (dayFirst ?? yearFirst) is null ? null : new Timestamp(dayFirst, Mdy: null, yearFirst, hasOffset);
    }

    private static string NumberOf(string month)
    {
        var names = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
        var index = Array.FindIndex(names, name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase));
        return (index + 1).ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex($@"\b[0-9]{{1,2}}\.?[-/ ]{Pattern}\b|\b{Pattern}\.?[-/ ]+[0-9]{{1,2}}(?![0-9:])", AnyCase)]
    private static partial Regex DayAndMonth();

    [GeneratedRegex($"^(?<first>[0-9]{{1,2}})[-/ ](?<month>{Pattern})[-/ ](?<third>[0-9]{{2}})(?<time> .*)?$", AnyCase)]
    private static partial Regex WithShortYear();

    // Unix's date command and many logs write "Fri Mar 13 08:00:00 2026".
    [GeneratedRegex("(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?( GMT)?) (?<year>[0-9]{4})$")]
    private static partial Regex YearAfterTime();

    [GeneratedRegex(@"(?<![0-9:+.]|\s-)[0-9]{4}(?![0-9])")]
    private static partial Regex LongYear();

    [GeneratedRegex(@":[0-9]{2}(\.[0-9]+)? ?(Z|GMT|[-+][0-9]{2})")]
    private static partial Regex Offset();
}
