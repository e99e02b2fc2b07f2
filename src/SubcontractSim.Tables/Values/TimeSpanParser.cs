using System.Globalization;
using System.Text.RegularExpressions;

namespace SubcontractSim.Tables.Values;

/// <summary>
/// Reads a length of time in several parts as hours: 1:30, 2h 30m, PT2H30M, 0 days 02:30:00 or 2-12:00:00.
/// </summary>
internal static partial class TimeSpanParser
{
    private const int MaxLength = 100;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // An amount has at most two decimals, because a point before three digits could be a thousands separator.
    private const string Amount = @"[0-9]+(\.[0-9]{1,2})?";
    private const string IsoAmount = @"[0-9]+(\.[0-9]+)?";

    private static readonly (string Group, double Seconds)[] Parts =
    [
        ("w", 604_800),
        ("d", 86_400),
        ("h", 3600),
        ("m", 60),
        ("s", 1),
        ("ms", 0.001),
    ];

    /// <returns>Null if the text has none of these forms.</returns>
    public static CellNumber? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxLength || !text.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        var cell = text.ToString();
        if (Clock().Match(cell) is { Success: true } clock)
        {
            return CellNumber.FromClock(ToHours(clock)) with
            {
                HasTwoParts = !clock.Groups["s"].Success,
                HasThreeParts = clock.Groups["s"].Success,
            };
        }

        if (MinutesAndSeconds().Match(cell) is { Success: true } minutes)
        {
            return CellNumber.FromClock(ToHours(minutes)) with { ImpliesMinutesFirst = true };
        }

        if (SlurmDays().Match(cell) is { Success: true } days)
        {
            return CellNumber.Unambiguous(ToHours(days), Units.Span) with { ImpliesMinutesFirst = true };
        }

        Regex[] forms = [PartsWithUnits(), Iso8601(), DaysAndClock()];
        var match = forms.Select(form => form.Match(cell)).FirstOrDefault(candidate => candidate.Success);
        return match is null ? null : CellNumber.Unambiguous(ToHours(match), Units.Span);
    }

    private static double ToHours(Match match)
    {
        var seconds = 0.0;
        foreach (var part in Parts)
        {
            seconds += ParseAmount(match.Groups[part.Group]) * part.Seconds;
        }

        return seconds / Units.SecondsPerHour;
    }

    private static double ParseAmount(Group part) =>
        part.Success ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        $@"^((?<d>{Amount})\s*(d|days?),?\s*)?((?<h>{Amount})\s*(h|hrs?|hours?),?\s*)?"
            + $@"((?<m>{Amount})\s*(m|mins?|minutes?),?\s*)?((?<s>{Amount})\s*(s|secs?|seconds?),?\s*)?"
            + $@"((?<ms>{Amount})\s*ms)?$",
        AnyCase
    )]
    private static partial Regex PartsWithUnits();

    // Years and months are left out, since they have no fixed length.
    [GeneratedRegex(
        $"^P((?<w>{IsoAmount})W)?((?<d>{IsoAmount})D)?"
            + $"(T((?<h>{IsoAmount})H)?((?<m>{IsoAmount})M)?((?<s>{IsoAmount})S)?)?$"
    )]
    private static partial Regex Iso8601();

    [GeneratedRegex(@"^(?<d>[0-9]+) days?,? (?<h>[0-9]+):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9](\.[0-9]+)?))?$", AnyCase)]
    private static partial Regex DaysAndClock();

    [GeneratedRegex("^(?<h>[0-9]+):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]([.,][0-9]+)?))?$")]
    private static partial Regex Clock();

    [GeneratedRegex("^(?<m>[0-9]+):(?<s>[0-5][0-9][.,][0-9]+)$")]
    private static partial Regex MinutesAndSeconds();

    // Slurm writes 2-12:00:00, and HTCondor 2+12:00:00.
    [GeneratedRegex(@"^(?<d>[0-9]+)[-+](?<h>[01]?[0-9]|2[0-3]):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9](\.[0-9]+)?))?$")]
    private static partial Regex SlurmDays();
}
