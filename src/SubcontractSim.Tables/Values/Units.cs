using System.Text.RegularExpressions;

namespace SubcontractSim.Tables.Values;

/// <summary>The ways in which units of time and money are written.</summary>
internal static partial class Units
{
    /// <summary>The unit of a cell such as 1:30.</summary>
    public const string Clock = "h:mm";

    /// <summary>The unit of a cell such as 2h 30m, whose value is in hours.</summary>
    public const string Span = "d h m s";

    /// <summary>The words of an option that names a unit of time.</summary>
    public const string Choices = "milliseconds|seconds|minutes|hours|days|weeks";

    public const string Millisecond = "millisecond";

    public const double SecondsPerHour = 3600;

    public const string TimePattern =
        "ms|msecs?|millis|milliseconds?|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?";

    /// <summary>A currency sign such as € or US$, an ISO code, or a local abbreviation.</summary>
    public const string CurrencyPattern =
        @"(US|CA?|AU?|NZ|HK|R|S)?\p{Sc}|EUR|USD|GBP|CHF|PLN|SEK|NOK|DKK|CZK|HUF|JPY|CNY|INR|CAD|AUD|BRL"
        + @"|zł|kr\.?|Kč|Ft|Fr\.?|円|元";

    /// <returns>A currency or a rate as it is written, the name of a unit of time, or null for other text.</returns>
    public static string? Parse(string text) => CurrencyOrRate().IsMatch(text) ? text : ParseTime(text);

    /// <summary>The unit's name in the singular, if the word is a unit of time.</summary>
    public static string? ParseTime(string word)
    {
        if (word is Clock or Span)
        {
            return "hour";
        }

        if (!TimeUnit().IsMatch(word))
        {
            return null;
        }

        if (word.ToLowerInvariant() is ['m', 's', ..] or ['m', 'i', 'l', ..])
        {
            return Millisecond;
        }

        return char.ToLowerInvariant(word[0]) switch
        {
            's' => "second",
            'm' => "minute",
            'h' => "hour",
            'd' => "day",
            _ => "week",
        };
    }

    /// <summary>The length of a unit that <see cref="Parse"/> has named. Null for hours, and for money.</summary>
    public static double? SecondsUnlessHours(string unit) =>
        unit switch
        {
            Millisecond => 0.001,
            "second" => 1,
            "minute" => 60,
            "day" => 24 * SecondsPerHour,
            "week" => 7 * 24 * SecondsPerHour,
            _ => null,
        };

    /// <summary>The length of a unit that <see cref="ParseTime"/> has named.</summary>
    public static TimeSpan Length(string unit) => TimeSpan.FromSeconds(SecondsUnlessHours(unit) ?? SecondsPerHour);

    /// <summary>Whether two cells' values are in one unit, as those of 1:30 and 2h are.</summary>
    public static bool AreSame(string first, string second) =>
        first == second || (ParseTime(first) is { } time && time == ParseTime(second));

    /// <summary>The time that a rate is paid for, such as "hour" for €/h. Null if the unit is not a rate.</summary>
    public static string? TimeUnitOfRate(string unit)
    {
        var time = CurrencyOrRate().Match(unit).Groups["time"];
        return ParseTime(time.Value);
    }

    [GeneratedRegex($"^({TimePattern})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeUnit();

    [GeneratedRegex($"^({CurrencyPattern})( ?/ ?(?<time>{TimePattern}))?$")]
    private static partial Regex CurrencyOrRate();
}
