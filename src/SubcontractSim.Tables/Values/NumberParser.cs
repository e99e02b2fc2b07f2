using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace SubcontractSim.Tables.Values;

/// <summary>Reads a cell's text as a number, such as 12.5, 1.234,50 €, 1e3 or 1:30.</summary>
internal static partial class NumberParser
{
    private const int MaxLength = 400;

    // A double holds every whole number of this many digits exactly.
    private const int MaxExactDigits = 15;

    private const NumberStyles InvariantStyles =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    // Groups of three digits with the same separator throughout: a point, comma, apostrophe or any kind of space.
    private const string GroupsOfThree = @"[1-9][0-9]{0,2}([., '’\u00A0\u202F\u2009])([0-9]{3}\1)*[0-9]{3}";

    // Such as 12,34,567.
    private const string IndianGroups = "[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}";

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789");
    private static readonly SearchValues<char> NumberStart = SearchValues.Create("0123456789.,-+−");

    /// <returns>Null if the text is not a number with either decimal mark.</returns>
    public static CellNumber? Parse(ReadOnlySpan<char> text) =>
        ParseSimple(text) ?? ParseGeneral(text) ?? TimeSpanParser.Parse(text);

    /// <summary>
    /// The fast path for most cells: a few digits, perhaps with a mark that cannot be a thousands separator. The digits
    /// and the power of ten both fit a double exactly, so their quotient is rounded correctly.
    /// </summary>
    /// <returns>Null if the text needs the general parser.</returns>
    private static CellNumber? ParseSimple(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || text.Length > MaxExactDigits || !char.IsAsciiDigit(text[0]))
        {
            return null;
        }

        var digits = 0L;
        var divisor = 1L;
        char? mark = null;
        foreach (var character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                digits = (10 * digits) + (character - '0');
                if (mark is not null)
                {
                    divisor *= 10;
                }
            }
            else if (mark is null && character is '.' or ',')
            {
                mark = character;
            }
            else
            {
                return null;
            }
        }

        // A mark that has exactly three digits after it could be a thousands separator.
        if (divisor == 1000)
        {
            return null;
        }

        var value = (double)digits / divisor;
        return new CellNumber(WithPoint: mark == ',' ? null : value, WithComma: mark == '.' ? null : value);
    }

    /// <summary>Also reads signs, exponents, thousands separators and units.</summary>
    private static CellNumber? ParseGeneral(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxLength || !text.ContainsAny(Digits) || text.Contains(':'))
        {
            return null;
        }

        var start = FindNumberStart(text);
        var end = FindNumberEnd(text);
        var unitText = string.Concat(text[..start].Trim(), text[end..].Trim());
        var hasUnitText = unitText.Length > 0;
        var unit = hasUnitText ? Units.Parse(unitText) : null;
        if (hasUnitText && unit is null)
        {
            return null;
        }

        var number = text[start..end];
        var withPoint = ParseWithMark(number, decimalMark: '.', groupSeparator: ',');
        var dependsOnMark = number.ContainsAny('.', ',');
        var withComma = dependsOnMark ? ParseWithMark(number, decimalMark: ',', groupSeparator: '.') : withPoint;
        if (withPoint is null && withComma is null)
        {
            return null;
        }

        return new CellNumber(withPoint, withComma, unit);
    }

    private static int FindNumberStart(ReadOnlySpan<char> text)
    {
        var start = text.IndexOfAny(NumberStart);
        var isPointAfterText = start > 0 && text[start] == '.';

        // The point of "kr.500" belongs to the currency, but that of "$.5" belongs to the number.
        var isPointInCurrency = isPointAfterText && LeadingCurrency().Match(text.ToString()).Length > start;
        return isPointInCurrency ? text.IndexOfAny(Digits) : start;
    }

    /// <summary>The index after the last digit, or after a decimal mark that ends the text, as in "12.".</summary>
    private static int FindNumberEnd(ReadOnlySpan<char> text)
    {
        var afterLastDigit = text.LastIndexOfAny(Digits) + 1;
        var endsWithMark = text[afterLastDigit..] is "." or ",";
        return endsWithMark ? text.Length : afterLastDigit;
    }

    /// <summary>Copies the number in invariant form, with a decimal point and no grouping, and parses that.</summary>
    private static double? ParseWithMark(ReadOnlySpan<char> number, char decimalMark, char groupSeparator)
    {
        Span<char> invariant = stackalloc char[number.Length];
        var length = 0;

        // The third sign is the typographic minus, U+2212.
        if (number[0] is '-' or '+' or '−')
        {
            invariant[length] = number[0] == '+' ? '+' : '-';
            length++;
            number = number[1..];
        }

        var markOrExponent = number.IndexOfAny(decimalMark, 'e', 'E');
        var wholePart = markOrExponent < 0 ? number : number[..markOrExponent];
        var fractionAndExponent = number[wholePart.Length..];
        if (fractionAndExponent.Contains(groupSeparator))
        {
            return null;
        }

        if (wholePart.ContainsAnyExcept(Digits) && !IsGrouped(wholePart))
        {
            return null;
        }

        foreach (var character in wholePart)
        {
            if (char.IsAsciiDigit(character))
            {
                invariant[length] = character;
                length++;
            }
        }

        foreach (var character in fractionAndExponent)
        {
            invariant[length] = character == decimalMark ? '.' : character;
            length++;
        }

        return ParseInvariant(invariant[..length]);
    }

    private static double? ParseInvariant(ReadOnlySpan<char> number) =>
        double.TryParse(number, InvariantStyles, CultureInfo.InvariantCulture, out var value) ? value : null;

    private static bool IsGrouped(ReadOnlySpan<char> wholePart)
    {
        // Every grouping ends with a separator and three digits. Testing that first avoids the regex for most cells.
        var endsLikeAGroup = wholePart.Length >= 4 && !char.IsAsciiDigit(wholePart[^4]);
        return endsLikeAGroup && GroupedDigits().IsMatch(wholePart);
    }

    [GeneratedRegex($"^{GroupsOfThree}$|^{IndianGroups}$")]
    private static partial Regex GroupedDigits();

    [GeneratedRegex($"^({Units.CurrencyPattern})")]
    private static partial Regex LeadingCurrency();
}
