using System.Globalization;
using System.Text;

namespace SubcontractSim.Reports.Text;

/// <summary>Makes users' text safe to show.</summary>
public static class Printable
{
    private const int LineSeparator = 0x2028;
    private const int ParagraphSeparator = 0x2029;

    /// <summary>
    /// Turns line breaks and tabs into spaces. Characters that could control a terminal, reverse a line or break XML
    /// are spelt out, such as \u001b.
    /// </summary>
    /// <param name="keepLayout">Whether to keep line feeds and tabs.</param>
    public static string Escape(string text, bool keepLayout = false)
    {
        var isPrintableAscii = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (isPrintableAscii)
        {
            return text;
        }

        var safe = new StringBuilder();
        foreach (var rune in text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes())
        {
            safe.Append(EscapeRune(rune, keepLayout));
        }

        return safe.ToString();
    }

    /// <summary>
    /// Escapes the text, and cuts it to a number of characters. "…" replaces the middle, because names often differ
    /// only at the end.
    /// </summary>
    public static string Cut(string text, int maxLength)
    {
        var escaped = new StringInfo(Escape(text));
        if (escaped.LengthInTextElements <= maxLength)
        {
            return escaped.String;
        }

        var endLength = maxLength / 3;
        var start = escaped.SubstringByTextElements(0, maxLength - endLength - 1);
        var end = escaped.SubstringByTextElements(escaped.LengthInTextElements - endLength);
        return $"{start}…{end}";
    }

    private static string EscapeRune(Rune rune, bool keepLayout) =>
        rune.Value switch
        {
            '\n' or '\t' when keepLayout => rune.ToString(),
            '\n' or '\t' or LineSeparator or ParagraphSeparator => " ",
            _ when IsUnsafe(rune) => $"\\u{rune.Value:x4}",
            _ => rune.ToString(),
        };

    private static bool IsUnsafe(Rune rune)
    {
        var changesDirection = rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
        var isForbiddenInXml = rune.Value is 0xFFFE or 0xFFFF;
        return Rune.IsControl(rune) || changesDirection || isForbiddenInXml;
    }
}
