using System.Text.RegularExpressions;

namespace SubcontractSim.Tables;

/// <summary>The ways in which units of time and money are written.</summary>
internal static partial class Units
{
    public const string Times = "s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?";

    /// <summary>The unit of a cell such as 1:30.</summary>
    public const string Clock = "h:mm";

    public const string Currencies =
        @"(US|CA?|AU?|NZ|HK|R|S)?\p{Sc}|EUR|USD|GBP|CHF|PLN|SEK|NOK|DKK|CZK|HUF|JPY|CNY|INR|CAD|AUD|BRL"
        + @"|zł|kr\.?|Kč|Ft|Fr\.?|円|元";

    /// <summary>The unit's name in the singular, if the word is a unit of time.</summary>
    public static string? Time(string word) =>
        word == Clock ? "hour"
        : !AnyTime().IsMatch(word) ? null
        : char.ToLowerInvariant(word[0]) switch
        {
            's' => "second",
            'm' => "minute",
            'h' => "hour",
            'd' => "day",
            _ => "week",
        };

    /// <summary>The time that a rate such as €/h is paid for.</summary>
    public static string? PaidFor(string unit) => Time(Money().Match(unit).Groups["time"].Value);

    /// <summary>One spelling of the text beside a number, if it is a currency, a rate or a unit of time.</summary>
    public static string? Find(string text) => Money().IsMatch(text) ? text : Time(text);

    [GeneratedRegex($"^({Times})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnyTime();

    [GeneratedRegex($"^({Currencies})( ?/ ?(?<time>{Times}))?$")]
    private static partial Regex Money();
}
