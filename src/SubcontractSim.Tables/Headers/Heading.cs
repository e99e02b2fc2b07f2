using System.Text.RegularExpressions;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Headers;

/// <summary>A column's header, such as "Processing_Time (h)", split into plain words and a unit.</summary>
internal sealed partial record Heading(int Column, string Text)
{
    // Only this much of a header is matched against the patterns, which bounds their running time.
    private const int MaxLengthMatched = 200;

    // Such as " (h)" or " [€/h]". The full-width brackets are those of Chinese and Japanese text.
    private const string UnitInBrackets = @"\s*[(\[（].*[)\]）]";

    // Such as " €" or " in eur". This is not Units.CurrencyPattern, which is for the text beside a number. At the end
    // of a header its other codes may be words: "Order CAD" would become the names, and "Weight ft" the weights.
    private const string CurrencySuffix = @",? ?(in )?(\p{Sc}|\b(eur|usd|gbp|pln|chf)\b)";

    // Such as " min", " per hour" or "/h".
    private const string TimeSuffix = $"(,? (in |per )?| ?/ ?)({Units.TimePattern})";

    /// <summary>The header in lower case with single spaces, and without its unit.</summary>
    public string Words { get; } = UnitAtEnd().Replace(Normalize(Text), "").Trim();

    /// <summary>What follows the words, which is empty if the header states no unit.</summary>
    public string Unit => UnitAtEnd().Match(Normalize(Text)).Value;

    /// <summary>
    /// The unit that durations are in, or that weights are paid for, if the header states a known one.
    /// </summary>
    public string? TimeUnit
    {
        get
        {
            if (Words is "hourly rate" or "hourly rates")
            {
                return Units.ParseTime("h");
            }

            var clockLayout = ClockLayout().Match(Unit);
            if (clockLayout.Success)
            {
                var startsWithHours = clockLayout.Value[0] == 'h';
                return Units.ParseTime(startsWithHours ? "h" : "min");
            }

            var timeUnits = Word().Matches(Unit).Select(word => Units.ParseTime(word.Value));
            return timeUnits.LastOrDefault(unit => unit is not null);
        }
    }

    /// <summary>Whether the unit is a layout such as hh:mm or mm:ss.</summary>
    public bool HasClockLayout => ClockLayout().IsMatch(Unit);

    /// <summary>Whether this is the weight of the goods, as in "Weight (kg)".</summary>
    public bool IsMass => MassUnit().IsMatch(Unit);

    /// <summary>Whether a name matches this header, with or without the unit, ignoring case and spacing.</summary>
    public bool IsCalled(string name)
    {
        var normalizedName = Normalize(name);
        return Normalize(Text) == normalizedName || Words == normalizedName;
    }

    /// <summary>The text in lower case, with single spaces between its words and no marks around them.</summary>
    private static string Normalize(string text)
    {
        var shortened = text[..Math.Min(text.Length, MaxLengthMatched)];
        var singleSpaced = WordSeparators().Replace(shortened.ToLowerInvariant(), " ");
        return singleSpaced.Trim(' ', '*', ':', '#');
    }

    // U+FEFF and U+200B are spaces of zero width.
    [GeneratedRegex(@"[\s_\-.\uFEFF\u200B]+")]
    private static partial Regex WordSeparators();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    // The start of a layout such as hh:mm or min:sec.
    [GeneratedRegex(@"\b(hh?|hrs?|hours?|mm?|mins?|minutes?):[ms]")]
    private static partial Regex ClockLayout();

    [GeneratedRegex(@"\b(kgs?|g|t|lbs?|oz|tons?|tonnes?|kilos?|(kilo)?grams?)\b")]
    private static partial Regex MassUnit();

    // A unit in brackets, or else a currency and a time, each optional, that follow a word.
    [GeneratedRegex($@"{UnitInBrackets}$|(?<=\S)({CurrencySuffix})?({TimeSuffix})?$")]
    private static partial Regex UnitAtEnd();
}
