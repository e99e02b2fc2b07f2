using System.Globalization;
using Fastenshtein;

namespace SubcontractSim.Input;

/// <summary>Pieces of error messages.</summary>
public static class Wording
{
    private const int LongestQuote = 60;

    /// <summary>The user's own text in quotes, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..LongestQuote]}…'";

    public static string Count(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 agent" or "2,000 agents".</summary>
    public static string Count(long number, string noun) => $"{Count(number)} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>Offers the nearest known word, or all of them when none is near.</summary>
    public static string Suggest(string typed, IReadOnlyCollection<string> known) =>
        Nearest(typed, known) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Use one of: {string.Join(", ", known.Take(12))}{(known.Count > 12 ? ", …" : ".")}";

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var word = new Levenshtein(typed[..Math.Min(typed.Length, LongestQuote)].ToUpperInvariant());
        return known
            .Select(other => (Word: other, Distance: word.DistanceFrom(other.ToUpperInvariant())))
            .Where(other => other.Distance <= Math.Max(other.Word.Length > 3 ? 2 : 1, other.Word.Length / 3))
            .OrderBy(other => other.Distance)
            .Select(other => other.Word)
            .FirstOrDefault();
    }
}
