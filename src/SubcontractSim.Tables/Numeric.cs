using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace SubcontractSim.Tables;

/// <summary>
/// A cell's value if the decimal mark is a point, and if it is a comma. One of them may be impossible.
/// </summary>
/// <param name="Unit">A currency, a unit of time or <see cref="Units.Clock"/>, if the cell shows one.</param>
internal readonly partial record struct Numeric(double? WithPoint, double? WithComma, string? Unit = null)
{
    private const int Longest = 400;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789");
    private static readonly SearchValues<char> NumberStart = SearchValues.Create("0123456789.,-+−");

    public static Numeric Clock(double hours) => new(hours, hours, Units.Clock);

    /// <returns>Null if the text is a number under neither mark.</returns>
    public static Numeric? Parse(ReadOnlySpan<char> text) => ParseSimple(text) ?? ParseAny(text);

    /// <summary>
    /// Most cells are a few digits, perhaps with a mark that cannot be a thousands separator. The digits and the power
    /// of ten then both fit a double exactly, so their quotient is rounded correctly.
    /// </summary>
    private static Numeric? ParseSimple(ReadOnlySpan<char> text)
    {
        const int ExactDigits = 15;
        if (text.Length > ExactDigits || text is not [>= '0' and <= '9', ..])
        {
            return null;
        }

        var (digits, scale, mark) = (0L, 1L, default(char?));
        foreach (var letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                (digits, scale) = ((10 * digits) + letter - '0', mark is null ? 1 : 10 * scale);
            }
            else if (mark is null && letter is '.' or ',')
            {
                mark = letter;
            }
            else
            {
                return null;
            }
        }

        var value = (double)digits / scale;
        return scale == 1000 ? null : new Numeric(mark == ',' ? null : value, mark == '.' ? null : value);
    }

    private static Numeric? ParseAny(ReadOnlySpan<char> text)
    {
        var (start, end) = (text.IndexOfAny(NumberStart), text.LastIndexOfAny(Digits) + 1);
        if (end == 0 || text.Length > Longest)
        {
            return null;
        }

        if (text.Contains(':'))
        {
            return ParseClock(text.ToString());
        }

        // The point of "kr.500" belongs to the currency.
        if (start > 0 && text[start] == '.' && LeadingCurrency().Match(text.ToString()).Length > start)
        {
            start = text.IndexOfAny(Digits);
        }

        end += text[end..] is ['.' or ','] ? 1 : 0;
        var number = text[start..end];
        var beside = string.Concat(text[..start].Trim(), text[end..].Trim());
        var unit = beside.Length == 0 ? null : Units.Find(beside);
        if (beside.Length > 0 && unit is null)
        {
            return null;
        }

        var withPoint = Parse(number, mark: '.', separator: ',');
        var withComma = number.ContainsAny('.', ',') ? Parse(number, mark: ',', separator: '.') : withPoint;
        return (withPoint ?? withComma) is null ? null : new Numeric(withPoint, withComma, unit);
    }

    private static double? Parse(ReadOnlySpan<char> number, char mark, char separator)
    {
        Span<char> plain = stackalloc char[number.Length];
        var length = 0;
        if (number[0] is '-' or '+' or '−')
        {
            plain[length++] = number[0] == '+' ? '+' : '-';
            number = number[1..];
        }

        var wholeEnd = number.IndexOfAny(mark, 'e', 'E') is >= 0 and var found ? found : number.Length;
        var whole = number[..wholeEnd];
        if (number[wholeEnd..].Contains(separator) || (whole.ContainsAnyExcept(Digits) && !IsGrouped(whole)))
        {
            return null;
        }

        for (var i = 0; i < number.Length; i++)
        {
            if (i >= wholeEnd || char.IsAsciiDigit(number[i]))
            {
                plain[length++] = number[i] == mark ? '.' : number[i];
            }
        }

        const NumberStyles Styles =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..length], Styles, CultureInfo.InvariantCulture, out var value) ? value : null;
    }

    // The quick test spares most cells the pattern.
    private static bool IsGrouped(ReadOnlySpan<char> whole) =>
        whole is [.., < '0' or > '9', _, _, _] && Groups().IsMatch(whole);

    private static Numeric? ParseClock(string text)
    {
        var parts = ClockTime().Match(text);
        double Part(int group) =>
            parts.Groups[group].Success
                ? double.Parse(parts.Groups[group].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;
        return parts.Success ? Clock(((Part(1) * 3600) + (Part(2) * 60) + Part(3)) / 3600) : null;
    }

    // Groups of three with one separator throughout, or the Indian 12,34,567.
    [GeneratedRegex(
        @"^[1-9][0-9]{0,2}([., '’\u00A0\u202F\u2009])([0-9]{3}\1)*[0-9]{3}$|^[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}$"
    )]
    private static partial Regex Groups();

    [GeneratedRegex("^([0-9]+):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?$")]
    private static partial Regex ClockTime();

    [GeneratedRegex($"^({Units.Currencies})")]
    private static partial Regex LeadingCurrency();
}
