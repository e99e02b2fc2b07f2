using System.Text.RegularExpressions;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables;

/// <summary>The units that a table states, such as h, €/h and €. Each is null if the table does not.</summary>
public sealed partial record TableUnits(string? Time, string? Weight, string? Money)
{
    private const int MaxLength = 30;

    public static TableUnits None { get; } = new(Time: null, Weight: null, Money: null);

    /// <summary>A column's or an axis's title, such as "Start (h)".</summary>
    public static string Label(string title, string? unit) => unit is null ? title : $"{title} ({unit})";

    internal static TableUnits Read(NumberColumn durations, NumberColumn? weights, string? chosenTimeUnit)
    {
        var time =
            durations.TimeUnit is null && chosenTimeUnit is not null ? $"{chosenTimeUnit}s" : ReadTimeUnit(durations);
        var weight = weights is null ? null : AsWritten(weights.Heading);
        if (weight is null || weights?.Heading.TimeUnit is null)
        {
            return new TableUnits(time, weight, Money: null);
        }

        var rate = Rate().Match(weight);
        return new TableUnits(time, weight, rate.Success ? rate.Groups["money"].Value : null);
    }

    private static string? ReadTimeUnit(NumberColumn durations)
    {
        var written = AsWritten(durations.Heading);
        var isClockLayout = written is not null && written.Contains(':');
        if (durations.TimeUnit is not { } name)
        {
            return isClockLayout ? null : written;
        }

        // Brackets may hold a remark, as in "End (UTC)". The cells then give the unit.
        var headerNamesUnit = durations.Heading.TimeUnit is not null && written is not null && !isClockLayout;
        return headerNamesUnit ? written : $"{name}s";
    }

    /// <summary>The header's unit in its own letter case, and without its brackets.</summary>
    private static string? AsWritten(Heading heading)
    {
        var unit = LeadingIn().Replace(heading.Unit.Trim(' ', ',', '(', ')', '[', ']', '（', '）'), "");
        if (unit.Length is 0 or > MaxLength)
        {
            return null;
        }

        // Heading has turned these marks into spaces.
        var pattern = string.Join(@"[\s_\-.]+", unit.Split(' ').Select(Regex.Escape));
        var written = Regex.Match(heading.Text, pattern, RegexOptions.IgnoreCase | RegexOptions.RightToLeft);
        return written.Success ? written.Value.Replace('_', ' ') : unit;
    }

    [GeneratedRegex("^in ")]
    private static partial Regex LeadingIn();

    [GeneratedRegex($"^(?<money>[^/]+?)( ?/ ?| per )({Units.TimePattern})$", RegexOptions.IgnoreCase)]
    private static partial Regex Rate();
}
