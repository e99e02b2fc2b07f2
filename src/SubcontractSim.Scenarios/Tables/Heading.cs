using System.Text.RegularExpressions;

namespace SubcontractSim.Scenarios.Tables;

/// <summary>A column's header, such as "Processing_Time (h)", split into plain words and a unit of time.</summary>
internal sealed partial record Heading(int Column, string Text)
{
    private const int Longest = 200;

    /// <summary>In lower case with single spaces, and without its unit.</summary>
    public string Words { get; } = Unit().Replace(Plain(Text), "").Trim();

    /// <summary>The unit that durations are in, or that weights are paid for, if the header states one.</summary>
    public string? TimeUnit =>
        Word()
            .Matches(Unit().Match(Plain(Text)).Value)
            .Select(word => TimeUnits.Find(word.Value))
            .LastOrDefault(unit => unit is not null);

    public bool IsCalled(string header) => Plain(Text) == Plain(header) || Words == Plain(header);

    private static string Plain(string text) =>
        Gaps().Replace(text[..Math.Min(text.Length, Longest)].ToLowerInvariant(), " ").Trim(' ', '*', ':', '#');

    [GeneratedRegex(@"[\s_\-.\uFEFF\u200B]+")]
    private static partial Regex Gaps();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"\s*[(\[].*[)\]]$|(?<=\S)(,? ?(in )?(\p{Sc}|\b(eur|usd|gbp|pln|chf)\b))?((,? (in |per )?| ?/ ?)("
            + TimeUnits.Pattern
            + "))?$"
    )]
    private static partial Regex Unit();
}

/// <summary>The ways in which units of time are written.</summary>
internal static partial class TimeUnits
{
    public const string Pattern = "s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?";

    /// <summary>The unit's name in the singular, if the word is one.</summary>
    public static string? Find(string word) =>
        !AnyUnit().IsMatch(word)
            ? null
            : char.ToLowerInvariant(word[0]) switch
            {
                's' => "second",
                'm' => "minute",
                'h' => "hour",
                'd' => "day",
                _ => "week",
            };

    [GeneratedRegex($"^({Pattern})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnyUnit();
}
