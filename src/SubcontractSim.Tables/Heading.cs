using System.Text.RegularExpressions;

namespace SubcontractSim.Tables;

/// <summary>A column's header, such as "Processing_Time (h)", split into plain words and a unit.</summary>
internal sealed partial record Heading(int Column, string Text)
{
    private const int Longest = 200;

    /// <summary>In lower case with single spaces, and without its unit.</summary>
    public string Words { get; } = UnitAtEnd().Replace(Plain(Text), "").Trim();

    /// <summary>What follows the words, which is empty if the header states no unit.</summary>
    public string Unit => UnitAtEnd().Match(Plain(Text)).Value;

    /// <summary>
    /// The unit that durations are in, or that weights are paid for, if the header states a known one.
    /// </summary>
    public string? TimeUnit =>
        ClockLayout().Match(Unit) is { Success: true } clock
            ? Units.Time(clock.Value[0] == 'h' ? "h" : "min")
            : Word().Matches(Unit).Select(word => Units.Time(word.Value)).LastOrDefault(unit => unit is not null);

    /// <summary>Whether this is the weight of the goods, as in "Weight (kg)".</summary>
    public bool IsMass => Mass().IsMatch(Unit);

    public bool IsCalled(string header) => Plain(Text) == Plain(header) || Words == Plain(header);

    private static string Plain(string text) =>
        Gaps().Replace(text[..Math.Min(text.Length, Longest)].ToLowerInvariant(), " ").Trim(' ', '*', ':', '#');

    [GeneratedRegex(@"[\s_\-.\uFEFF\u200B]+")]
    private static partial Regex Gaps();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\b(hh?|hrs?|hours?|mm?|mins?|minutes?):[ms]")]
    private static partial Regex ClockLayout();

    [GeneratedRegex(@"\b(kgs?|g|t|lbs?|oz|tons?|tonnes?|kilos?|(kilo)?grams?)\b")]
    private static partial Regex Mass();

    [GeneratedRegex(
        @"\s*[(\[（].*[)\]）]$|(?<=\S)(,? ?(in )?(\p{Sc}|\b(eur|usd|gbp|pln|chf)\b))?"
            + $"((,? (in |per )?| ?/ ?)({Units.Times}))?$"
    )]
    private static partial Regex UnitAtEnd();
}
