using System.Text.RegularExpressions;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Sheets;

/// <summary>Finds the unit that an Excel number format shows, such as the € of <c>0.00 "€"</c>.</summary>
internal sealed partial class NumberFormatUnits
{
    private readonly Dictionary<string, string?> _unitsByFormat = [];

    /// <returns>Null if the format shows no known unit.</returns>
    public string? Find(string format)
    {
        if (!_unitsByFormat.TryGetValue(format, out var unit))
        {
            unit = Units.Parse(TextBesideNumber(format));
            _unitsByFormat.Add(format, unit);
        }

        return unit;
    }

    private static string TextBesideNumber(string format)
    {
        var pieces = FormatToken().Matches(format).Select(token => token.Groups["text"].Value);
        return string.Concat(pieces).Trim();
    }

    // One token of a format. The group "text" is what the token shows beside the number.
    // Matching stops at the first semicolon, which ends the format for positive numbers.
    [GeneratedRegex(
        """
            \G(?:
                "(?<text>[^"]*)"                # text in quotes
              | \[\$(?<text>[^-\]]*)[^\]]*\]    # a currency and its locale, such as [$€-407]
              | \[[^\]]*\]                      # a colour or a condition
              | [_*].                           # padding
              | \\(?<text>.)                    # an escaped character
              | (?<text>[\p{Sc}/])              # a currency sign, or the slash of a rate
              | [^;]                            # any other character, such as a digit's placeholder
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex FormatToken();
}
