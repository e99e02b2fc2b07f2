using System.Text;

namespace SubcontractSim.Reports.Text;

/// <summary>Makes users' text safe to show.</summary>
public static class Printable
{
    /// <summary>
    /// The text with line breaks and tabs as spaces, and with the characters that could steer a terminal, reverse a
    /// line or break XML spelt out, such as \u001b.
    /// </summary>
    public static string Escape(string text, bool keepLayout = false)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder();
        foreach (var rune in text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes())
        {
            safe.Append(
                rune.Value switch
                {
                    '\n' or '\t' when keepLayout => rune.ToString(),
                    '\n' or '\t' or 0x2028 or 0x2029 => " ",
                    < ' '
                    or (>= 0x7F and <= 0x9F)
                    or (>= 0x202A and <= 0x202E)
                    or (>= 0x2066 and <= 0x2069)
                    or 0xFFFE
                    or 0xFFFF => $"\\u{rune.Value:x4}",
                    _ => rune.ToString(),
                }
            );
        }

        return safe.ToString();
    }

    /// <summary>The same, cut to a number of characters.</summary>
    public static string Cut(string text, int most)
    {
        var letters = new System.Globalization.StringInfo(Escape(text));
        return letters.LengthInTextElements <= most
            ? letters.String
            : $"{letters.SubstringByTextElements(0, most - 1)}…";
    }
}
