using System.Globalization;

namespace SubcontractSim.Tables;

/// <summary>A date and time in ISO 8601. Without an offset it counts as UTC on every machine.</summary>
internal readonly record struct Timestamp(DateTimeOffset Instant, bool HasOffset)
{
    private const int DateLength = 10;

    public static Timestamp? Parse(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, ..])
        {
            return null;
        }

        var iso = text.ToString().Replace(" UTC", "Z", StringComparison.Ordinal);
        var culture = CultureInfo.InvariantCulture;
        if (!DateTimeOffset.TryParse(iso, culture, DateTimeStyles.AssumeUniversal, out var instant))
        {
            return null;
        }

        return new Timestamp(instant, HasOffset: iso.AsSpan(DateLength).ContainsAny("Zz+-"));
    }
}
